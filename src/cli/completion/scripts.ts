// Implements the `completion` command.
import { warnAboutProgram } from '../../binding/warn.js';
import type { Problem } from '../../errors.js';
import { SHELLS, type Shell } from '../../model/completion-command.js';
import { printable, quote } from '../../text/echo.js';
import { didYouMean, findLikelyMatch } from '../../text/suggest.js';
import { unexpectedArgumentsError } from '../../arguments/argument-errors.js';
import type { ProgramOptions } from '../options.js';
import type { CommandLine } from '../routing/command-line.js';
import type { YargsView } from '../../arguments/yargs-view.js';
import { DIALECTS, detectShell } from './shells.js';

function wordsOf({ positionals, rest = [] }: CommandLine): string[] {
  return [...positionals, ...rest];
}

function shellNamed(word: string | undefined): Shell | undefined {
  return word === undefined ? detectShell() : SHELLS.find((shell) => shell === word.toLowerCase());
}

/** Checks the arguments after `completion`. */
export function checkShellArguments(line: CommandLine): Problem[] {
  const [word, ...others] = wordsOf(line);
  const problems = [...line.problems];
  if (word !== undefined && !shellNamed(word)) {
    const message = `<shell>: expected one of ${SHELLS.join(', ')}, got ${quote(word)}${didYouMean(findLikelyMatch(word, SHELLS))}`;
    problems.push({ path: 'shell', source: { kind: 'positional', name: 'shell' }, message });
  }
  return others.length > 0 ? [...problems, unexpectedArgumentsError(others, [], false)] : problems;
}

export function generateScript(view: YargsView, line: CommandLine, options: ProgramOptions): string {
  const path = printable(view.scriptPath());
  const name = path.replace(/^.*[\\/]/, '');
  if (options.name === undefined && /\.[cm]?[jt]s$/.test(name)) {
    const message = `the script is for "${name}", which is a file name; if the command has a different name, the program must pass the option name`;
    warnAboutProgram(options, message);
  }
  const dialect = DIALECTS[shellNamed(wordsOf(line)[0]) ?? 'bash'];
  return dialect.script(
    dialect.quote(name),
    dialect.quote(path),
    `_${name.replace(/\W/g, '_')}_yargs_completions`,
  );
}
