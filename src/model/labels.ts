import { excerpt, printable } from '../text/echo.js';
import { MASK } from '../text/mask.js';
import { isKeyed, joinerOf } from '../values/collections.js';
import { hasFields, hasShortForm } from '../values/scalar.js';
import { positionalsOf, switchKind, type Field, type Model, type Shortcut } from './model.js';
import { formatValue } from './plain.js';

/** `-v` or `--verbose`. */
export function dashed(name: string): string {
  return (name.length === 1 ? '-' : '--') + name;
}

/** The variable that names a file with the secret in it. */
export function fileVariable(variable: string): string {
  return `${variable}_FILE`;
}

/** The variables to tell users of: `APP_PORT`, or `APP_TOKEN` and `APP_TOKEN_FILE` for a secret. */
export function shownVariables({ variables, fileVariables }: Field): readonly string[] {
  return [...variables, ...variables.map(fileVariable).filter((name) => fileVariables.includes(name))];
}

/** How a message names a field that nobody gave: `--token (env APP_TOKEN)`, `<file>`, `APP_KEY`. */
export function labelOf({ role, name, variables, path }: Field): string {
  const variable = variables.join(' or ');
  if (role === 'envOnly') return variable || path;
  return (role === 'flag' ? dashed(name) : `<${name}>`) + (variable && ` (env ${variable})`);
}

/** What to type for a field: `duration`, `port,...`, `key=value,...`. */
export function typeLabel({ type, split, variadic, greedy }: Field): string {
  const { name, kind } = type.item;
  if (type.shape === 'scalar' || variadic) return name;
  if (type.inner || kind === 'json' || (hasFields(type.item) && !hasShortForm(type.item))) return 'json';
  const item = isKeyed(type) ? `key=${kind === 'text' ? 'value' : name}` : name;
  if (greedy) return `${item}...`;
  return split === false ? item : `${item}${printable(joinerOf(split))}...`;
}

/** The default as a user would type it. Empty for none, and for a secret. */
export function defaultText(field: Field): string {
  return field.secret ? '' : formatValue(field.fallback, field);
}

/** `<src>`, `[host]`, `[rest..]` or `[-- args..]`. */
export function positionalLabel({ name, required, variadic, passthrough }: Field): string {
  const word = variadic ? `${name}..` : name;
  const dashes = passthrough === '--' ? '-- ' : '';
  return required ? `${dashes}<${word}>` : `[${dashes}${word}]`;
}

/** The positionals as a usage line has them, each after a space. */
export function synopsisOf(model: Model): string {
  return positionalsOf(model)
    .map((field) => ` ${positionalLabel(field)}`)
    .join('');
}

/** `deprecated`, or `deprecated: why`. */
export function deprecation(reason: string | boolean): string {
  return typeof reason === 'string' ? `deprecated: ${reason}` : 'deprecated';
}

export function passthroughNote({ passthrough }: Field): string | undefined {
  if (!passthrough) return undefined;
  return passthrough === '--' ? 'takes the words after --' : 'takes every word from its first on';
}

export function bareNote({ name, bare, greedy, secret }: Field): string | undefined {
  if (bare === undefined) return undefined;
  const meaning = `${dashed(name)} alone means ${secret ? MASK : excerpt(bare) || '""'}`;
  return greedy ? meaning : `${meaning}; a value needs =`;
}

/** For a field that only some classes of a variant have. */
export function variantNote({ onlyFor }: Field): string | undefined {
  return onlyFor && `for ${onlyFor.join(' or ')}`;
}

/** `same as --case ignore` */
export function shortcutNote(field: Field, { text }: Shortcut): string {
  const needsEquals = field.bare !== undefined || switchKind(field) !== undefined || /^(-|$)/.test(text);
  return `same as ${dashed(field.name)}${needsEquals ? '=' : ' '}${field.secret ? MASK : excerpt(text)}`;
}

export function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** Where `$0` stands for the program's name. In `$0.10` it does not. */
export const PROGRAM_NAME = /\$0(?![.,]?\d)/g;
