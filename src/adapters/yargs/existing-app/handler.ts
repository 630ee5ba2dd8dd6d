// The handler of a class command.
import type { ArgumentsCamelCase, Argv } from 'yargs';
import { createTarget, fieldsOf, type LoadOptions } from '../../../binding/target.js';
import { setExitCode } from '../../../lifecycle/exit-code.js';
import { ConfigError } from '../../../errors.js';
import {
  mapChosen,
  optionsWithin,
  pathBelow,
  type CreationOptions,
  type LoadedEntry,
} from '../../../model/commands.js';
import { spellingsOf } from '../../../model/names/naming.js';
import { ensureAppState, type ParseResult } from '../app-state.js';
import { applyLateChanges } from '../commands/late-changes.js';
import { runCommand } from '../commands/run-command.js';
import { valueIn } from '../input/argv.js';
import { bindValues } from '../input/plain-values.js';
import { latestArgv } from '../internals/parser.js';
import { fail } from '../internals/validation.js';
import { ensureExistingState } from './state.js';

function runAndSetExitCode(result: ParseResult, argv: ArgumentsCamelCase): void | Promise<void> {
  const code = runCommand(result, argv);
  return typeof code === 'object' ? code.then(setExitCode) : setExitCode(code);
}

/** Runs the chosen command unless there was a failure. yargs may call the handler even after one. */
export function runParsed(app: Argv, given: ArgumentsCamelCase): void | Promise<void> {
  const state = ensureExistingState(app);
  // A handler that wraps ours may pass on a copy of `argv`.
  const argv = ensureAppState(app).results.has(given) ? given : Object.assign(latestArgv(app) ?? {}, given);
  const result = state.failed ? undefined : applyLateChanges(app, argv);
  if (!result) return undefined;
  if (result.problems.length > 0) return fail(app, new ConfigError(result.problems));
  const report = (error: unknown): void => {
    if (error instanceof ConfigError) return fail(app, error);
    state.thrown = { error };
    throw error;
  };
  try {
    return runAndSetExitCode(result, argv)?.catch(report);
  } catch (error) {
    return report(error);
  }
}

/**
 * Runs a command whose builder was replaced, or whose handler the program calls itself. It gets its values from `argv`.
 */
export function runUnparsed(
  entry: LoadedEntry,
  outer: LoadOptions & CreationOptions,
  argv: ArgumentsCamelCase,
): void | Promise<void> {
  const options = optionsWithin(entry, outer);
  const { model, subcommands } = mapChosen(entry, options);
  const target = createTarget(model, options, pathBelow([], entry));
  const command = { entry, depth: 0, subcommands, alternatives: [], runnable: true };
  const chosen = { ...target, flags: [], positionalFlags: [], outerKeys: [], command };
  const given = fieldsOf(target).map(
    (field) => [field, valueIn(argv, spellingsOf(field.name), true)] as const,
  );
  const bound = bindValues(target, given, 'fill');
  return runAndSetExitCode({ ...bound, objects: [chosen], chosen, mode: 'fill', lateChanges: [] }, argv);
}
