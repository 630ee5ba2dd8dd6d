// Warns about options that have no effect.
import { findForgottenGroups } from '../model/checks/forgotten-groups.js';
import { describeUnknownOptions } from '../model/checks/option-checks.js';
import type { LoadOptions, Target } from './target.js';
import { warnAboutProgram } from './warn.js';

/** The options that only `parse` and `run` act on. */
const PROGRAM_OPTIONS = [
  'name',
  'usage',
  'version',
  'singleDash',
  'getopt',
  'completion',
  'printConfig',
  'configure',
  'usageExitCode',
  'color',
  'signal',
  'ask',
  'onError',
  'exit',
];

/** The options of all functions, because programs often pass one object to several of them. */
const OPTIONS = [
  'renamer',
  'prefix',
  'envPrefix',
  'emptyAsUnset',
  'envRenamer',
  'envFrom',
  'split',
  'fields',
  'readEnv',
  'env',
  'sources',
  'deepMerge',
  'onWarning',
  'args',
  'updateArgv',
  'duplicateFlags',
  'create',
  'date',
  ...PROGRAM_OPTIONS,
];

/** Prints each warning once. The commands of a program share their options, and would otherwise repeat it. */
function warnOnce(targets: readonly Target[], messagesFor: (target: Target) => string[]): void {
  const messages = new Map<string, LoadOptions>();
  for (const target of targets)
    for (const message of messagesFor(target)) messages.set(message, target.options);
  for (const [message, options] of messages) warnAboutProgram(options, message);
}

/** Warns about each unknown option, which only unchecked JavaScript can pass. */
export function warnAboutUnknownOptions(targets: readonly Target[]): void {
  warnOnce(targets, ({ options, sources }) => [
    ...describeUnknownOptions(options, OPTIONS, 'flagfill'),
    ...sources.flatMap(({ optionWarnings }) => optionWarnings ?? []),
  ]);
}

/** Warns about each field that holds an object with flags, and seems to have forgotten `@Group()`. */
export function warnAboutForgottenGroups(targets: readonly Target[]): void {
  const mapped = new Set(targets.flatMap(({ model }) => model.groups.map(({ holder }) => holder)));
  warnOnce(targets, ({ model, options }) => (options.fields ? [] : findForgottenGroups(model, mapped)));
}

/** Warns about each option that only `parse` and `run` support. `where` completes the message, as in `under load`. */
export function warnAboutProgramOptions(targets: readonly Target[], where: string): void {
  // All of them are off by default, except `exit`.
  const asksForSomething = ([key, value]: [string, unknown]): boolean =>
    PROGRAM_OPTIONS.includes(key) && (key === 'exit' ? value === false : Boolean(value));
  warnOnce(targets, ({ options }) =>
    Object.entries(options)
      .filter(asksForSomething)
      .map(([key]) => `the option ${key} does nothing ${where}; only parse and run have it`),
  );
}
