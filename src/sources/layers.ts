import type { Field } from '../model/model.js';
import type { Candidate, Layer, Provider, Reporter } from './source.js';

/** A layer whose values have been found already. */
export function layerOf(values: ReadonlyMap<Field, readonly Candidate[]>): Layer {
  return { candidatesFor: (field) => values.get(field) ?? [] };
}

/** A source of one layer, which is opened for one parse only. */
export function providerOf(open: (reporter: Reporter) => Layer): Provider {
  return { identity: open, open: (request) => [open(request)] };
}

/** A source that takes both variables' names and keys. One field under both is a problem. */
export function joinLayers(variables: Layer, keys: Layer, { report }: Reporter): Layer {
  return {
    ...variables,
    candidatesFor(field) {
      const [byVariable, byKey] = [variables.candidatesFor(field), keys.candidatesFor(field)];
      const [first, second] = [byVariable[0], byKey[0]];
      if (first && second) {
        report({
          path: field.path,
          source: second.origin,
          message: `${first.label} and ${second.label} are both set; keep one`,
        });
      }
      return first ? byVariable : byKey;
    },
  };
}

const identities = new WeakMap<object, Map<string, object>>();

/** An identity that is the same for the same object in the same role, and that does not keep the object alive. */
export function identityOf(object: unknown, role: string): unknown {
  if (Object(object) !== object) return role;
  const known = identities.get(object as object) ?? new Map<string, object>();
  identities.set(object as object, known.set(role, known.get(role) ?? {}));
  return known.get(role);
}
