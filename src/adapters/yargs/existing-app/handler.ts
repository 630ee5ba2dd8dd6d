import type { ArgumentsCamelCase, Argv } from 'yargs';
import { stateOf } from '../app-state.js';
import { runCommand } from '../commands/run-command.js';
import { hostStateOf } from './host-state.js';

function setExitCode(code: number | undefined): void {
  if (code !== undefined) process.exitCode = code;
}

/** Runs the chosen command, unless anything has failed: yargs may call the handler all the same. */
export function handle(app: Argv, argv: ArgumentsCamelCase): void | Promise<void> {
  const state = hostStateOf(app);
  const result = stateOf(app).results.get(argv);
  if (!result || result.problems.length > 0 || state.failed) return undefined;
  const code = runCommand(result, argv);
  if (typeof code !== 'object') return setExitCode(code);
  return code.then(setExitCode, (error: unknown) => {
    state.thrown = { error };
    throw error;
  });
}
