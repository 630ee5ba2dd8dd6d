// Collects the secrets of a parse, and masks them in errors and warnings.
import { type Origin, type Problem } from '../../errors.js';
import type { Reported } from '../../sources/report.js';
import { excerpt, printable } from '../../text/echo.js';

import { SecretSet } from '../../text/secret-set.js';
import { entriesOf, itemsOf } from '../../values/collections.js';
import { textOf } from '../../values/tree.js';
import { forEachField, withMembers, type Section, type Setting } from '../setting.js';

/** Masks the secrets in a string, except those shorter than `shortest` characters. */
export type Masker = (text: string, shortest?: number) => string;

/**
 * In our own messages and in stack traces, a shorter secret would match by chance, and masking the match would reveal
 * it.
 */
export const MIN_MASKED_LENGTH = 4;

function collectStrings(root: unknown): string[] {
  // The set grows during the loop, and stops at a cycle.
  const values = new Set([root]);
  for (const value of values) {
    if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) continue;
    const isCollection = value instanceof Map || value instanceof Set;
    for (const inner of isCollection ? value.values() : Object.values(value)) values.add(inner);
  }
  return [...values].filter((value) => typeof value === 'string');
}

/** The keys and values of a secret, including overridden ones. Nested objects have their own settings. */
function textsOf({ field, type, texts, value, inputErrors, overridden }: Setting): string[] {
  if (type.item.kind === 'boolean') return [];
  const keys = entriesOf(value, type.shape).map(([key]) => key);
  const items =
    field.items || inputErrors.length > 0 ? [] : itemsOf(value, type).filter((item) => item !== null);
  const inner = type.item.kind === 'json' ? items.flatMap(collectStrings) : [];
  // Content that is a function is skipped, because calling it would open a file.
  const overriddenTexts = overridden.flatMap(({ content }) =>
    'texts' in content ? content.texts : 'tree' in content ? (textOf(content.tree) ?? []) : [],
  );
  return [...texts, ...keys, ...items.map((item) => type.item.format(item)), ...inner, ...overriddenTexts];
}

/** Each secret in the forms in which a message is likely to contain it. */
function collectSecrets(sections: readonly Section[], others: readonly string[]): string[] {
  const texts = [others];
  const visit = (setting: Setting): void => {
    if (setting.secret) texts.push(withMembers(setting).flatMap(textsOf));
  };
  for (const section of sections) forEachField(section, visit);
  return [...new Set(texts.flat())].flatMap((text) => [
    text,
    text.trim(),
    JSON.stringify(text).slice(1, -1),
    text.toUpperCase(),
    text.toLowerCase(),
    printable(text),
    excerpt(text),
  ]);
}

/** Creates a function that masks every secret of this parse. `others` are secrets that no setting has received. */
export function createMasker(sections: readonly Section[], others: readonly string[] = []): Masker {
  let secrets: SecretSet | undefined;
  return (text, shortest = 1) =>
    (secrets ??= new SecretSet(collectSecrets(sections, others))).mask(text, shortest);
}

/** A file's name may contain a secret, through `sourceFrom` or `extends`. */
export function maskOrigin(mask: Masker, origin: Origin): Origin {
  const isNamedByUser = origin.kind === 'file' || origin.kind === 'data';
  return isNamedByUser ? { ...origin, name: mask(origin.name, MIN_MASKED_LENGTH) } : origin;
}

/** Masks an error or warning. Every one passes through here before it is shown. */
export function maskProblem(mask: Masker, { path, source, message, thrown }: Reported): Problem {
  const ending = thrown === undefined ? '' : excerpt(mask(thrown), 200);
  return {
    path,
    source: maskOrigin(mask, source),
    message: mask(message, MIN_MASKED_LENGTH) + ending,
  };
}

/** Masks and then shortens a message from the program's own code. A secret that was cut first could not be found. */
export function maskExcerpt(mask: Masker, message: string): string {
  return excerpt(mask(message), 500);
}
