import { UNSET, type Problem } from '../errors.js';
import { deprecation } from '../model/labels.js';
import { variablesOf } from '../model/name-checks.js';
import { unknownOptions } from '../model/option-checks.js';
import { screamingSnakeRenamer } from '../model/renamers.js';
import type { Layer } from '../sources/source.js';
import { printable } from '../text/echo.js';
import { nearest } from '../text/suggest.js';
import type { Setting } from './setting.js';
import { fieldsOf, providersOf, type LoadOptions, type Target } from './target.js';

export function warn({ onWarning }: LoadOptions, warning: Problem): void {
  if (onWarning) onWarning(warning);
  else process.stderr.write(`warning: ${warning.message}\n`);
}

/** The options of all functions together, since one object often serves several. */
const OPTIONS =
  `renamer prefix envPrefix envRenamer envFrom split fields readEnv env sources onWarning args create
  name usage version singleDash completion printConfig configure exit date`.split(/\s+/);

/** A warning for each option that nothing takes, which only plain JavaScript can pass. */
export function warnOfUnknownOptions(targets: readonly Target[]): void {
  const messages = new Map<string, LoadOptions>();
  for (const { options } of targets) {
    const own = unknownOptions(options, OPTIONS, 'flagfill');
    for (const message of [...own, ...providersOf(options).flatMap(({ mistakes }) => mistakes ?? [])]) {
      messages.set(message, options);
    }
  }
  for (const [message, options] of messages) warn(options, { path: '', source: UNSET, message });
}

/** A warning for each use of a deprecated field or of a former name, and for an empty variable that hides a value. */
export function usageWarnings({ field, candidates }: Setting): Problem[] {
  const hidden = field.append ? undefined : candidates.find(({ isEmpty }) => !isEmpty);
  return candidates.flatMap(({ origin, label, renamedTo, isEmpty }, i) => {
    const notes = [
      renamedTo && `has been renamed to ${renamedTo}`,
      field.deprecated && `is ${deprecation(field.deprecated)}`,
      i === 0 && isEmpty && hidden && `is empty and overrides ${hidden.label}; unset it to use that`,
    ];
    return notes.flatMap((note) =>
      note ? { path: field.path, source: origin, message: `${label} ${note}` } : [],
    );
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
  const meantBy = (name: string, variables: ReadonlyMap<string, unknown>): string | undefined => {
    const upper = name.toUpperCase();
    // On Windows the variable has been found in any letter case.
    if (upper !== name && owners.has(upper)) return variables.has(upper) ? undefined : upper;
    // The start of a slip is at most two edits from the prefix; this spares most variables the search.
    return nearest(name.slice(0, prefix.length), [prefix], 2) && nearest(name, owners.keys(), 1);
  };
  for (const { variables = new Map<string, never>() } of layers)
    for (const [name, { origin, label }] of variables) {
      const meant = known.has(name) ? undefined : meantBy(name, variables);
      if (meant === undefined) continue;
      const message = `${printable(label)} is not a setting; did you mean ${meant}?`;
      warnings.push({ path: owners.get(meant) ?? '', source: origin, message });
    }
  return warnings;
}
