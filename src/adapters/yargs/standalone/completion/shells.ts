// What each shell needs. yargs' own scripts complete nothing after `=`, and that of yargs 17 no file name in zsh.
import { printable } from '../../../../text/echo.js';
import type { Candidate } from './candidates.js';

/** As yargs tells it. */
function shell(): 'zsh' | 'fish' | 'bash' {
  const { SHELL = '', ZSH_NAME = '' } = process.env;
  if (SHELL.includes('zsh') || ZSH_NAME.includes('zsh')) return 'zsh';
  return SHELL.includes('fish') ? 'fish' : 'bash';
}

/** One line of the answer to a shell. */
export function lineFor({ word, description = '' }: Candidate): string {
  const summary = printable(description.trim().split('\n')[0] ?? '');
  if (shell() === 'zsh') return printable(word).replace(/[\\:]/g, '\\$&') + (summary && `:${summary}`);
  return printable(word) + (shell() === 'fish' && summary ? `\t${summary}` : '');
}

function quoted(text: string): string {
  return /^[\w./-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

function bashScript(name: string, program: string, action: string): string {
  return `# Completion for bash. Load it with: source <(${printable(program)} completion)
${action}() {
  local word
  COMPREPLY=()
  while IFS= read -r word; do
    [[ -n $word ]] && COMPREPLY+=("$(printf '%q' "$word")")
  done < <(SHELL=bash ZSH_NAME= ${program} --get-yargs-completions "\${COMP_WORDS[@]:0:COMP_CWORD+1}")
  return 0
}
complete -o bashdefault -o default -F ${action} ${name}`;
}

function zshScript(name: string, program: string, action: string): string {
  return `#compdef ${printable(name)}
# Completion for zsh. Load it with: source <(${printable(program)} completion)
${action}() {
  local -a reply
  reply=(\${(f)"$(SHELL=zsh ${program} --get-yargs-completions "\${(@)words[1,CURRENT-1]}" "$PREFIX")"})
  if (( $#reply )); then
    _describe 'values' reply
  else
    compset -P 1 '-*='
    _files
  fi
}
if [[ \${zsh_eval_context[-1]} == loadautofunc ]]; then
  ${action} "$@"
else
  compdef ${action} ${name}
fi`;
}

/** The script for the user's shell. That for fish is left to yargs. */
export function completionScript(path: string): string | undefined {
  const name = path.replace(/^.*[\\/]/, '');
  const write = { bash: bashScript, zsh: zshScript, fish: undefined }[shell()];
  return write?.(quoted(name), quoted(path), `_${name.replace(/[^\w.-]/g, '_')}_yargs_completions`);
}
