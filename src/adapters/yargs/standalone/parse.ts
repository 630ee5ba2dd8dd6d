import { callCompleter } from '../../../cli/completion/candidates.js';
import { exitForInvalidInput, InvalidInput, reportInvalidInput } from '../../../cli/exit/exit.js';
import type { CommandLine } from '../../../cli/routing/command-line.js';
import { commandOf } from '../../../decorators/declarations.js';
import { DefinitionError } from '../../../errors.js';
import { mapWithFlags, toInstance } from '../../../model/mapping/mapper.js';
import { translateCommandOptions } from '../../../model/mapping/yargs-spellings.js';
import type { ParseOptions } from './options.js';
import { Program } from './program.js';

/**
 * Parses the command line, environment variables and `sources`, and returns the filled instance. It adds `--help` and
 * rejects unknown flags. On invalid input, it prints all the errors and exits with code 1.
 *
 * @example const config = parse(Config, { envPrefix: 'App' })
 * @see docs/fields.md
 */
export function parse<T extends object>(classOrObject: (new () => T) | T, options: ParseOptions = {}): T {
  const model = mapWithFlags(toInstance(classOrObject), options);
  const { name } = model.target.constructor ?? Object;
  const declared = commandOf(model.target.constructor) ?? {};
  if (declared.subcommands?.length)
    throw new DefinitionError(`${name} has subcommands, which parse does not read; use run`);
  const { usage } = translateCommandOptions(declared);
  const program = new Program({ model, subcommands: [] }, { ...options, usage: options.usage ?? usage });
  // `parse` has no lazy commands, so the generator finishes in one step.
  const line = program.read().next().value as CommandLine;
  const offered = callCompleter(line, program.request);
  try {
    const argv = program.parse(offered instanceof Promise ? [] : offered);
    if (argv instanceof Promise)
      throw new DefinitionError('parse is synchronous; add nothing asynchronous in configure');
    program.finish(argv);
    return model.target as T;
  } catch (error) {
    if (!(error instanceof InvalidInput)) throw error;
    try {
      reportInvalidInput(options, error);
    } catch (thrown) {
      throw program.maskError(thrown);
    }
    return exitForInvalidInput(options, error);
  }
}
