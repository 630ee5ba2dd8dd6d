import type { Problem } from '../errors.js';
import type { Field } from '../model/model.js';
import { variablesOf } from '../model/name-checks.js';
import { screamingSnakeRenamer } from '../model/renamers.js';
import type { KnownVariables, Layer } from '../sources/source.js';
import { excerpt, printable } from '../text/echo.js';
import { nearest } from '../text/suggest.js';
import { isKeyed, isListed, isStructured } from '../values/collections.js';
import { fieldsOf, type Target } from './target.js';

/** The variable that was probably meant. */
function meantBy(
  name: string,
  prefix: string,
  owners: ReadonlyMap<string, Field>,
  set: ReadonlyMap<string, unknown>,
): string | undefined {
  const upper = name.toUpperCase();
  // On Windows the variable has been found in any letter case.
  if (upper !== name && owners.has(upper)) return set.has(upper) ? undefined : upper;
  // The start of a slip is at most two edits from the prefix; this spares most variables the search.
  return nearest(name.slice(0, prefix.length), [prefix], 2) && nearest(name, owners.keys(), 1);
}

/** How to write one member of a list or map of plain values, which has no variable of its own. */
function memberAdvice(name: string, start: string, { type }: Field): string | undefined {
  if (!name.startsWith(`${start}_`) || isStructured(type)) return undefined;
  const rest = name.slice(start.length + 1);
  if (isKeyed(type)) return `write ${start}=${excerpt(rest.toLowerCase())}=...`;
  return isListed(type) && /^\d+$/.test(rest) ? `write all items in ${start}` : undefined;
}

/** A warning for each variable that is one slip away from one of ours. Without a prefix, too many would be. */
export function slipWarnings(target: Target, layers: readonly Layer[], known: KnownVariables): Problem[] {
  const { envPrefix, envRenamer = screamingSnakeRenamer() } = target.options;
  if (!envPrefix) return [];
  const prefix = envRenamer(envPrefix);
  const owners = new Map<string, Field>();
  for (const field of fieldsOf(target)) {
    for (const name of variablesOf(field)) if (name.startsWith(prefix)) owners.set(name, field);
  }
  const adviceOn = (
    name: string,
    set: ReadonlyMap<string, unknown>,
  ): [Field | undefined, string] | undefined => {
    const meant = meantBy(name, prefix, owners, set);
    if (meant) return [owners.get(meant), `did you mean ${meant}?`];
    for (const [start, field] of name.startsWith(prefix) ? owners : []) {
      const advice = memberAdvice(name, start, field);
      if (advice) return [field, advice];
    }
    return undefined;
  };
  return layers.flatMap(({ variables = new Map<string, never>() }) =>
    [...variables].flatMap(([name, { origin, label }]) => {
      const [field, advice] = (known.has(name) ? undefined : adviceOn(name, variables)) ?? [];
      return field
        ? { path: field.path, source: origin, message: `${printable(label)} is not a setting; ${advice}` }
        : [];
    }),
  );
}
