import type { Argv } from 'yargs';
import type { AddedObject } from '../commands/app-state.js';
import { wordsIn, type Words } from '../input/positionals.js';
import { noOptions, parseAgain, parserSettings, type ParsedArgv } from '../internals.js';

/** All the words that the app is parsing. yargs keeps them to itself, but a parser that knows no option gives them back. */
export function argumentsOf(app: Argv): string[] {
  const argv = parseAgain(app, noOptions(), { 'unknown-options-as-args': true });
  return [...argv._, ...(argv['--'] ? ['--', ...argv['--']] : [])].map(String);
}

/** Under `halt-at-non-option`, yargs has all the words after `--`, with any real `--` among them. */
export function wordsInHost(app: Argv, argv: ParsedArgv, objects: readonly AddedObject[]): Words {
  const words = wordsIn(app, argv);
  const { after } = words;
  const needsDashes = objects.some(({ model }) =>
    model.fields.some(({ passthrough }) => passthrough === '--'),
  );
  if (!needsDashes || !parserSettings(app)['halt-at-non-option']) return words;
  const all = argumentsOf(app);
  if (all.includes('--') && all.indexOf('--') === all.length - after.length - 1) return words;
  const dashes = after.includes('--') ? after.indexOf('--') : after.length;
  return { before: after.slice(0, dashes), after: after.slice(dashes + 1) };
}
