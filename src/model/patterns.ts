import { didYouMean, probablyMeant } from '../text/suggest.js';
import { isKeyed, type FieldType } from '../values/collections.js';
import type { Field, Model } from './model.js';

/** A field of an item as help and documents name it: `--upstreams.<n>.url`. */
export interface Pattern extends Field {
  /** That of the item's class. */
  readonly model: Model;
}

function placeholdersOf(type: FieldType | undefined): string[] {
  return type ? [isKeyed(type) ? '<key>' : '<n>', ...placeholdersOf(type.inner)] : [];
}

/** The fields of a collection's items that can be addressed and are not hidden. A class inside itself is not listed again. */
export function patternsOf(field: Field, outer: readonly Model[] = []): Pattern[] {
  const { items: model, type } = field;
  if (!model || field.hidden || outer.includes(model)) return [];
  const steps = placeholdersOf(type);
  const start = field.variables
    .slice(0, 1)
    .map((name) => [name, ...steps.map((step) => step.toUpperCase())].join('_'));
  return model.fields.flatMap((inner) => {
    const pattern: Pattern = {
      ...inner,
      model,
      name: [field.name, ...steps, inner.name].join('.'),
      path: [field.path, ...steps, inner.path].join('.'),
      variables: start.flatMap((name) => inner.variables.map((own) => `${name}_${own}`)),
      role: field.role === 'flag' ? inner.role : 'envOnly',
    };
    if (pattern.hidden || (pattern.role === 'envOnly' && pattern.variables.length === 0)) return [];
    return [
      field.secret ? { ...pattern, fallback: undefined } : pattern,
      ...patternsOf(pattern, [...outer, model]),
    ];
  });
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
