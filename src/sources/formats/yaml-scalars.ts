// Classifies a YAML scalar as null, a number, a boolean or a string. The original text is always kept.
import type { Tree } from '../../values/tree.js';

const NULL = /^(?:~|[Nn]ull|NULL)?$/;
const CORE_LITERAL =
  /^(?:[Tt]rue|TRUE|[Ff]alse|FALSE|0o[0-7]+|0x[\da-fA-F]+|[-+]?(?:\.\d+|\d+(?:\.\d*)?)(?:[eE][-+]?\d+)?|[-+]?\.(?:inf|Inf|INF)|\.(?:nan|NaN|NAN))$/;

/** Every character that `NULL` or `CORE_LITERAL` can start with. */
const FIRST_CHARACTERS = '~NnTtFf0123456789+-.';

const OLD_TRUE = /^(?:[Yy]|[Yy]es|YES|[Oo]n|ON)$/;
const OLD_FALSE = /^(?:[Nn]|[Nn]o|NO|[Oo]ff|OFF)$/;
const OLD_OCTAL = /^([-+]?)0([0-7_]+)$/;
const OLD_NUMBER = /^[-+]?(?:0b[01_]+|0x[\da-fA-F_]+|\d[\d_]*(?::[0-5]?\d)*(?:\.[\d_]*)?)$/;

/** The forms that only `%YAML 1.1` has. */
function readOldLiteral(literal: string): Tree | undefined {
  if (OLD_TRUE.test(literal)) return { literal, meaning: 'true' };
  if (OLD_FALSE.test(literal)) return { literal, meaning: 'false' };
  if (OLD_OCTAL.test(literal)) return { literal, meaning: literal.replace(OLD_OCTAL, '$10o$2') };
  return OLD_NUMBER.test(literal) ? { literal } : undefined;
}

/** A scalar without quotes or tag. */
export function readPlainScalar(text: string, isOldVersion: boolean): Tree {
  // Most keys and strings are recognised by their first character, which is much faster than the patterns.
  if (!isOldVersion && !FIRST_CHARACTERS.includes(text.charAt(0))) return text;
  if (NULL.test(text)) return null;
  const old = isOldVersion ? readOldLiteral(text) : undefined;
  return old ?? (CORE_LITERAL.test(text) ? { literal: text } : text);
}

/** Reads a scalar with a tag such as `!!int`. If it does not fit its tag, it is a string. */
export function readTaggedScalar(text: string, tag: string, isOldVersion: boolean): Tree {
  const plain = readPlainScalar(text, isOldVersion);
  if (tag === 'null') return plain === null ? null : text;
  return plain !== null && ['int', 'float', 'bool'].includes(tag) ? plain : text;
}
