import { printable } from '../../text/echo.js';
import { isKeyed, joinerOf } from '../../values/collections.js';
import { hasFields, hasShortForm } from '../../values/scalar.js';
import { positionalsOf, switchKind, type Field, type Model } from '../model.js';
import { formatValue } from './shown-values.js';

/** `-v` or `--verbose`. */
export function dashed(name: string): string {
  return (name.length === 1 ? '-' : '--') + name;
}

/** The environment variable that names a file containing the secret. */
export function fileVariable(variable: string): string {
  return `${variable}_FILE`;
}

/** The environment variables to show: `APP_PORT`, or `APP_TOKEN` and `APP_TOKEN_FILE` for a secret. */
export function shownVariables({ variables, fileVariables }: Field): readonly string[] {
  return [...variables, ...variables.map(fileVariable).filter((name) => fileVariables.includes(name))];
}

/** How an error names a missing field: `--token (env APP_TOKEN)`, `<file>` or `APP_KEY`. */
export function labelOf({ role, name, variables, path }: Field): string {
  const variable = variables.join(' or ');
  if (role === 'envOnly') return variable || path;
  return (role === 'flag' ? dashed(name) : `<${name}>`) + (variable && ` (env ${variable})`);
}

/** The name of a field's type in help, such as `duration`, `port,...` or `key=value,...`. */
export function typeLabel({ type, split, variadic, greedy }: Field): string {
  const { name, kind } = type.item;
  if (type.shape === 'scalar' || variadic) return name;
  if (type.inner || kind === 'json' || (hasFields(type.item) && !hasShortForm(type.item))) return 'json';
  const item = isKeyed(type) ? `key=${kind === 'text' ? 'value' : name}` : name;
  if (greedy) return `${item}...`;
  return split === false ? item : `${item}${printable(joinerOf(split))}...`;
}

/** What follows a flag's name in a synopsis: ` <duration>`, `[=<when>]`, or nothing. `mark` writes the placeholder. */
export function valueSuffix(field: Field, mark: (placeholder: string) => string): string {
  if (field.role !== 'flag' || switchKind(field)) return '';
  const value = mark(field.placeholder ?? typeLabel(field));
  if (field.bare === undefined) return ` ${value}`;
  return field.greedy ? ` [${value}]` : `[=${value}]`;
}

/** The default as a user would type it. It is empty for a secret, and for a field without a default. */
export function defaultText(field: Field): string {
  return field.secret ? '' : formatValue(field.fallback, field);
}

/** `<src>`, `[host]`, `[rest..]` or `[-- args..]`. */
export function positionalLabel({ name, required, variadic, passthrough }: Field): string {
  const word = variadic ? `${name}..` : name;
  const dashes = passthrough === '--' ? '-- ' : '';
  return required ? `${dashes}<${word}>` : `[${dashes}${word}]`;
}

/** The positional arguments as they appear in a usage line, each after a space. */
export function synopsisOf(model: Model): string {
  return positionalsOf(model)
    .map((field) => ` ${positionalLabel(field)}`)
    .join('');
}

/** `deprecated`, or `deprecated: why`. */
export function deprecationNote(reason: string | boolean): string {
  return typeof reason === 'string' ? `deprecated: ${reason}` : 'deprecated';
}

export function capitalize(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** Matches each `$0` that stands for the program's name. It does not match in a price such as `$0.10`. */
export const PROGRAM_NAME = /\$0(?![.,]?\d)/g;
