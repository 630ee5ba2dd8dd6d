import type { Problem } from '../errors.js';
import { deprecation } from '../model/labels.js';
import { variablesOf } from '../model/name-checks.js';
import { screamingSnakeRenamer } from '../model/renamers.js';
import type { Layer } from '../sources/source.js';
import { printable } from '../text/echo.js';
import { nearest } from '../text/suggest.js';
import type { Setting } from './setting.js';
import { fieldsOf, type LoadOptions, type Target } from './target.js';

export function warn({ onWarning }: LoadOptions, warning: Problem): void {
  if (onWarning) onWarning(warning);
  else process.stderr.write(`warning: ${warning.message}\n`);
}

/** A warning for each use of a deprecated field or of a former name. */
export function usageWarnings({ field, candidates }: Setting): Problem[] {
  return candidates.flatMap(({ origin, label, renamedTo }) => {
    const notes = [
      ...(renamedTo ? [`has been renamed to ${renamedTo}`] : []),
      ...(field.deprecated ? [`is ${deprecation(field.deprecated)}`] : []),
    ];
    return notes.map((note) => ({ path: field.path, source: origin, message: `${label} ${note}` }));
  });
}

/** A warning for each variable that is one slip away from one of ours. Without a prefix, too many would be. */
export function slipWarnings(
  target: Target,
  layers: readonly Layer[],
  known: ReadonlySet<string>,
): Problem[] {
  const { envPrefix, envRenamer = screamingSnakeRenamer() } = target.options;
  if (!envPrefix) return [];
  const prefix = envRenamer(envPrefix);
  const owners = new Map<string, string>();
  for (const field of fieldsOf(target)) {
    for (const name of variablesOf(field)) if (name.startsWith(prefix)) owners.set(name, field.path);
  }
  const warnings: Problem[] = [];
  for (const [name, { origin, label }] of layers.flatMap((layer) => [...(layer.variables ?? [])])) {
    // The start of a slip is at most two edits from the prefix; this spares most variables the search.
    if (known.has(name) || nearest(name.slice(0, prefix.length), [prefix], 2) === undefined) continue;
    const meant = nearest(name, owners.keys(), 1);
    if (meant === undefined) continue;
    const message = `${printable(label)} is not a setting; did you mean ${meant}?`;
    warnings.push({ path: owners.get(meant) ?? '', source: origin, message });
  }
  return warnings;
}
