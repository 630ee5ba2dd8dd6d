// Reads a shell's request for completions, and formats the answer. Our scripts run `COMP_LINE='<the line up to the
// cursor>' app --get-yargs-completions=<shell>`, and read one candidate from each line of the output.

import { SHELLS, type Shell } from '../../model/completion-command.js';
import type { Environment } from '../../sources/source.js';
import { printable } from '../../text/echo.js';
import { splitLine } from '../../text/shell-words.js';
import type { CommandLine } from '../routing/command-line.js';
import type { YargsView } from '../../arguments/yargs-view.js';
import { findCandidates, type Typed } from './candidates.js';
import { DIALECTS } from './shells.js';

const COMPLETE = '--get-yargs-completions';

export interface CompletionRequest extends Typed {
  /** Formats one candidate for the shell's script. */
  format(word: string, summary: string): string;
}

/** `replaced` is the end of the line that the shell will replace, if that is less than the whole word. */
function readScriptRequest(shell: Shell, line: string, replaced: string | undefined): CompletionRequest {
  const { quoting, format } = DIALECTS[shell];
  const { words, redirections } = splitLine(line, quoting);
  const isPart = replaced !== undefined && line.endsWith(replaced);
  const kept = splitLine(isPart ? line.slice(0, line.length - replaced.length) : '', quoting);
  const start = kept.words.at(-1) ?? '';
  return {
    before: words
      .slice(0, -1)
      .filter((_, i) => !redirections.has(i))
      .slice(1),
    // No candidate starts with a line break, so the shell is left to complete the file of a redirection.
    current: redirections.has(words.length - 1) ? '\n' : (words.at(-1) ?? ''),
    format: (word, summary) => format(word.slice(start.length), summary, kept.openQuote),
  };
}

/** Returns the completion request, if the arguments are one. */
export function readCompletionRequest(
  args: readonly string[],
  env: Environment = process.env,
): CompletionRequest | undefined {
  const shell = SHELLS.find((name) => args[0] === `${COMPLETE}=${name}`);
  return shell && readScriptRequest(shell, String(env.COMP_LINE ?? process.env.COMP_LINE ?? ''), args[1]);
}

/** Returns one line for each candidate. A value with a line break or another control character is left out. */
export function formatCandidates(
  request: CompletionRequest,
  view: YargsView,
  line: CommandLine,
  offered: readonly string[],
): string[] {
  return findCandidates(view, line, request, offered)
    .filter(({ word }) => printable(word) === word)
    .map(({ word, description = '' }) =>
      request.format(word, printable(description.trim().split('\n')[0] ?? '')),
    );
}
