// The fields of nested objects, under the names that help and generated docs use, such as `--upstreams.<n>.url`.
import { MAX_ADDRESS_LENGTH } from '../../limits.js';
import { didYouMean, findLikelyMatch } from '../../text/suggest.js';
import { isKeyed, type FieldType } from '../../values/collections.js';
import { isEqual } from '../../values/equality.js';
import type { Field, Model } from '../model.js';

/** A field of an item, whose names include the path to the item. */
export interface Pattern extends Field {
  /** The model of the item's class. */
  readonly model: Model;
  /** Whether the item is one of a collection. */
  readonly isInCollection: boolean;
}

function placeholdersOf(type: FieldType | undefined): string[] {
  if (!type || type.shape === 'scalar') return [];
  return [isKeyed(type) ? '<key>' : '<n>', ...placeholdersOf(type.inner)];
}

/** The prefix of the names of an item's fields: `upstreams.<n>` and `APP_UPSTREAMS_<N>`. */
export function itemNamesOf({
  name,
  path,
  variables,
  type,
}: Field): Pick<Field, 'name' | 'path' | 'variables'> {
  const steps = placeholdersOf(type);
  return {
    name: [name, ...steps].join('.'),
    path: [path, ...steps].join('.'),
    variables: variables
      .slice(0, 1)
      .map((first) => [first, ...steps.map((step) => step.toUpperCase())].join('_')),
  };
}

/** The fields of a field's own objects that can be addressed and are not hidden. */
export function patternsIn(field: Field): Pattern[] {
  const { items: model } = field;
  // In a long chain of classes, the names become longer than any valid address.
  if (!model || field.hidden || field.name.length > MAX_ADDRESS_LENGTH) return [];
  const item = itemNamesOf(field);
  const within = (names: readonly string[]): string[] =>
    item.variables.flatMap((name) => names.map((own) => `${name}_${own}`));
  const byName = new Map<string, Pattern>();
  for (const inner of model.fields) {
    const first = byName.get(inner.name) ?? {
      ...inner,
      model,
      isInCollection: field.type.shape !== 'scalar',
      name: `${item.name}.${inner.name}`,
      path: `${item.path}.${inner.path}`,
      variables: within(inner.variables),
      fileVariables: within(inner.fileVariables),
      role: field.role === 'flag' ? inner.role : 'envOnly',
    };
    // If the classes of a variant disagree about a field, show only what is true for all of them.
    const hasOneDefault = !field.secret && !inner.secret && isEqual(first.fallback, inner.fallback);
    byName.set(inner.name, {
      ...first,
      fallback: hasOneDefault ? first.fallback : undefined,
      required: first.required && inner.required,
    });
  }
  return [...byName.values()].filter(
    ({ hidden, role, variables }) => !hidden && (role !== 'envOnly' || variables[0]),
  );
}

export function isPattern(field: Field): field is Pattern {
  return 'model' in field;
}

/** The patterns of every class nested in a field, nearest first. Each class is listed once. */
export function nearestPatterns(field: Field): Pattern[] {
  const seen = new Set([field.items]);
  const patterns = patternsIn(field);
  for (const pattern of patterns) {
    if (!seen.has(pattern.items)) patterns.push(...patternsIn(pattern));
    seen.add(pattern.items);
  }
  return patterns;
}

/** The advice for an address that names no field: the pattern that was probably meant, or else an example. */
export function suggestFor(name: string, patterns: readonly string[], separator: string): string {
  const lastOf = (text: string): string => text.slice(text.lastIndexOf(separator) + 1);
  const last = findLikelyMatch(lastOf(name), patterns.map(lastOf));
  const meant = patterns.find((pattern) => lastOf(pattern) === last);
  return didYouMean(meant) || (patterns.length > 0 ? `; the form is ${patterns[0]}` : '');
}
