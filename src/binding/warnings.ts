import { UNSET, type Problem } from '../errors.js';
import { deprecation } from '../model/labels.js';
import { unknownOptions } from '../model/option-checks.js';
import type { Setting } from './setting.js';
import { providersOf, type LoadOptions, type Target } from './target.js';

export function warn({ onWarning }: LoadOptions, warning: Problem): void {
  if (onWarning) onWarning(warning);
  else process.stderr.write(`warning: ${warning.message}\n`);
}

/** The options of all functions together, since one object often serves several. */
const OPTIONS =
  `renamer prefix envPrefix envRenamer envFrom split fields readEnv env sources onWarning args updateArgv create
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
export function usageWarnings({ field, used, lost }: Setting): Problem[] {
  if (lost.length === 0 && !field.deprecated && !used.some(({ renamedTo }) => renamedTo)) return [];
  const hidden = lost.find(({ isEmpty }) => !isEmpty);
  return [...used, ...lost].flatMap(({ origin, label, renamedTo, isEmpty }, i) => {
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
