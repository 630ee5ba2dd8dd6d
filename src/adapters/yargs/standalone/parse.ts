import { censorFor } from '../../../binding/check/censor.js';
import { warnOfAuthor } from '../../../binding/warn.js';
import { commandOf } from '../../../decorators/declarations.js';
import type { Class } from '../../../decorators/options.js';
import { CommandError, DefinitionError } from '../../../errors.js';
import { describeCommand, mapChosen, optionsWithin, type LoadedEntry } from '../../../model/commands.js';
import { instanceOf, mapWithFlags } from '../../../model/mapping/mapper.js';
import { printableLines } from '../../../text/echo.js';
import { exitCodeOf, runCommand } from '../commands/run-command.js';
import type { CommandLine } from './command-line.js';
import { offeredByProgram } from './completion/candidates.js';
import { print } from './exit.js';
import type { ParseOptions, RunOptions } from './options.js';
import { Program } from './program.js';
import { loading } from './router.js';

/**
 * A whole strict program with `--help`: reads the arguments, the environment and the sources, and returns the filled
 * instance. On bad input it prints every problem and exits with 1.
 *
 * @example const config = parse(Config, { envPrefix: 'App' })
 */
export function parse<T extends object>(classOrObject: (new () => T) | T, options: ParseOptions = {}): T {
  const model = mapWithFlags(instanceOf(classOrObject), options);
  const { name } = model.target.constructor ?? Object;
  const { usage, subcommands } = commandOf(model.target.constructor) ?? {};
  const program = new Program({ model, subcommands: [] }, { ...options, usage: options.usage ?? usage });
  if (subcommands?.length && !program.request)
    warnOfAuthor(options, `${name} has subcommands, which parse does not read; use run`);
  // There is no lazy command to wait for.
  const line = program.read().next().value as CommandLine;
  const offered = offeredByProgram(line, program.request);
  const argv = program.parse(offered instanceof Promise ? [] : offered);
  if (argv instanceof Promise)
    throw new DefinitionError('parse is synchronous; add nothing asynchronous in configure');
  program.conclude(argv);
  return model.target as T;
}

/** The root command, and the options that hold within it. */
export function rootOf(rootClass: Class, options: RunOptions): [LoadedEntry, RunOptions] {
  if (typeof rootClass !== 'function')
    throw new DefinitionError('run takes a command class; use parse for an object');
  const entry = { ...describeCommand(rootClass), source: rootClass };
  return [entry, { ...optionsWithin(entry, options), name: options.name ?? commandOf(rootClass)?.name }];
}

/**
 * A whole strict program from a tree of commands. It resolves to the exit code once the chosen command has run. It
 * prints a `CommandError`, and rejects with whatever else the command throws.
 *
 * @example await run(Tool, { envPrefix: 'Tool' })
 */
export async function run(rootClass: Class, givenOptions: RunOptions = {}): Promise<number> {
  const [entry, options] = rootOf(rootClass, givenOptions);
  const program = new Program(mapChosen(entry, options), options);
  const offered = offeredByProgram(await loading(program.read()), program.request);
  const argv = await program.parse(offered instanceof Promise ? await offered : offered);
  const result = program.conclude(argv);

  let code: number | undefined;
  try {
    code = await runCommand(result, argv);
  } catch (error) {
    if (!(error instanceof CommandError) || options.exit === false) throw error;
    print(process.stderr, printableLines(censorFor(result.sections)(error.message)));
    code = exitCodeOf(error.exitCode) ?? 1;
  }
  if (code !== undefined && options.exit !== false) process.exitCode = code;
  return code ?? 0;
}
