import { didYouMean, probablyMeant } from '../text/suggest.js';
import { isKeyed, type FieldType } from '../values/collections.js';
import { isEqual } from '../values/equality.js';
import type { Field, Model } from './model.js';

/** A field of an item as help and documents name it: `--upstreams.<n>.url`. */
export interface Pattern extends Field {
  /** That of the item's class. */
  readonly model: Model;
  /** Whether the item is one of a collection. */
  readonly isInCollection: boolean;
}

function placeholdersOf(type: FieldType | undefined): string[] {
  if (!type || type.shape === 'scalar') return [];
  return [isKeyed(type) ? '<key>' : '<n>', ...placeholdersOf(type.inner)];
}

function classesIn({ type: { item } }: Field): unknown[] {
  return item.variants ? [...item.variants.classes.values()] : [item.owner];
}

/** The fields of a field's objects that can be addressed and are not hidden. A class inside itself is not listed again. */
export function patternsOf(field: Field, outer: readonly unknown[] = []): Pattern[] {
  const { items: model, type } = field;
  if (!model || field.hidden || classesIn(field).some((owner) => outer.includes(owner))) return [];
  const steps = placeholdersOf(type);
  const start = field.variables
    .slice(0, 1)
    .map((name) => [name, ...steps].join('_').replace(/<\w+>/g, upper));
  const within = (names: readonly string[]): string[] =>
    start.flatMap((name) => names.map((own) => `${name}_${own}`));
  // Several classes of a variant may have a field of one name.
  const distinct = model.fields.filter(
    ({ name }, i) => model.fields.findIndex((other) => other.name === name) === i,
  );
  return distinct.flatMap((inner) => {
    // Where classes differ on a field of one name, nothing is said that is true of only some.
    const namesakes = model.fields.filter(({ name }) => name === inner.name);
    const hasOneDefault = namesakes.every(
      ({ fallback, secret }) => !secret && isEqual(fallback, inner.fallback),
    );
    const pattern: Pattern = {
      ...inner,
      fallback: hasOneDefault ? inner.fallback : undefined,
      required: namesakes.every(({ required }) => required),
      model,
      isInCollection: steps.length > 0,
      name: [field.name, ...steps, inner.name].join('.'),
      path: [field.path, ...steps, inner.path].join('.'),
      variables: within(inner.variables),
      fileVariables: within(inner.fileVariables),
      role: field.role === 'flag' ? inner.role : 'envOnly',
    };
    if (pattern.hidden || (pattern.role === 'envOnly' && pattern.variables.length === 0)) return [];
    return [
      field.secret ? { ...pattern, fallback: undefined } : pattern,
      ...patternsOf(pattern, [...outer, ...classesIn(field)]),
    ];
  });
}

function upper(text: string): string {
  return text.toUpperCase();
}

export function isPattern(field: Field): field is Pattern {
  return 'model' in field;
}

/** The end of a message about an address that names no field: the pattern that was probably meant, else an example. */
export function adviceOn(name: string, patterns: readonly string[], separator: string): string {
  const lastOf = (text: string): string => text.slice(text.lastIndexOf(separator) + 1);
  const last = probablyMeant(lastOf(name), patterns.map(lastOf));
  const meant = patterns.find((pattern) => lastOf(pattern) === last);
  return didYouMean(meant) || (patterns.length > 0 ? `; the form is ${patterns[0]}` : '');
}
