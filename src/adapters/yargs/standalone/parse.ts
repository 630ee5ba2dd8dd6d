import { commandOf } from '../../../decorators/declarations.js';
import type { Class } from '../../../decorators/options.js';
import { DefinitionError } from '../../../errors.js';
import { entryOf, type CreationOptions } from '../../../model/commands.js';
import { instanceOf, mapObject } from '../../../model/mapper.js';
import { usageLine } from '../../../model/usage.js';
import { addObject } from '../commands/add-object.js';
import { addCommand, setUsage } from '../commands/modules.js';
import { runCommand } from '../commands/run-command.js';
import { Program, type ParseOptions } from './program.js';

/** The options of `run`. */
export interface RunOptions extends ParseOptions, CreationOptions {}

/**
 * A whole strict program with `--help`: reads the arguments, the environment and the sources, and returns the filled
 * instance. On bad input it prints every problem and exits with 1.
 *
 * @example const config = parse(Config, { envPrefix: 'App' })
 */
export function parse<T extends object>(classOrObject: (new () => T) | T, options: ParseOptions = {}): T {
  const model = mapObject(instanceOf(classOrObject), options);
  const program = new Program(options);
  const role = { depth: 0, subcommands: [], alternatives: [], runnable: true };
  addObject(program.app, model, { hooks: program, options, path: [] }, role);
  setUsage(program.app, usageLine('$0', model, [], program.optionsAt), options.usage);
  const argv = program.parse();
  if (argv instanceof Promise)
    throw new DefinitionError('parse is synchronous; add nothing asynchronous in configure');
  program.conclude(argv);
  return model.target as T;
}

/**
 * A whole strict program from a tree of commands. It resolves to the exit code once the chosen command has run, and
 * rejects with whatever that throws.
 *
 * @example await run(Tool, { envPrefix: 'Tool' })
 */
export async function run(rootClass: Class, options: RunOptions = {}): Promise<number> {
  if (typeof rootClass !== 'function')
    throw new DefinitionError('run takes a command class; use parse for an object');
  const declared = entryOf(rootClass);
  const entry = { ...declared, usage: options.usage ?? declared.usage };
  const program = new Program({ ...options, name: options.name ?? commandOf(rootClass)?.name });
  const argv = await program.parse(
    addCommand(program.app, entry, rootClass, { hooks: program, options, path: [] }),
  );
  const result = await runCommand(program.conclude(argv), argv);
  if (typeof result !== 'number') return 0;
  if (options.exit !== false) process.exitCode = result;
  return result;
}
