import { UNSET, type Problem } from '../errors.js';
import { unknownOptions } from '../model/option-checks.js';
import { readersOf, type LoadOptions, type Target } from './target.js';

/** Hands a warning to the program, or else to the user. A worker or an edge runtime has no stderr. */
export function warn({ onWarning }: LoadOptions, warning: Problem): void {
  const stderr = (globalThis as { process?: Partial<NodeJS.Process> }).process?.stderr;
  if (onWarning) onWarning(warning);
  else if (stderr) stderr.write(`warning: ${warning.message}\n`);
  else console.warn(`warning: ${warning.message}`);
}

/** The options of all functions together, since one object often serves several. */
const OPTIONS =
  `renamer prefix envPrefix envRenamer envFrom split fields readEnv env sources deepMerge onWarning args updateArgv create
  name usage version singleDash completion printConfig configure exit date getopt usageExitCode`.split(/\s+/);

/** A warning for each option that nothing takes, which only plain JavaScript can pass. */
export function warnOfUnknownOptions(targets: readonly Target[]): void {
  const messages = new Map<string, LoadOptions>();
  for (const { options } of targets) {
    const ofSources = readersOf(options).flatMap(({ mistakes }) => mistakes ?? []);
    for (const message of [...unknownOptions(options, OPTIONS, 'flagfill'), ...ofSources])
      messages.set(message, options);
  }
  for (const [message, options] of messages) warn(options, { path: '', source: UNSET, message });
}
