// The differences between shells: quoting, the format of a candidate, and the completion script.
import type { Shell } from '../../model/completion-command.js';
import { POSIX, type Quoting } from '../../text/shell-words.js';

interface Dialect {
  readonly quoting: Quoting;
  /** Quotes a string as one argument. */
  readonly quote: (text: string) => string;
  /** Formats one candidate. `openQuote` is the quote that the user has opened and not yet closed, or `''`. */
  readonly format: (word: string, summary: string, openQuote: string) => string;
  /** `name` is the command to complete and `program` the one to call, both quoted. `action` names the function. */
  readonly script: (name: string, program: string, action: string) => string;
}

/** Detects the shell as yargs does. Without `$SHELL`, as on Windows, `$PSModulePath` indicates PowerShell. */
export function detectShell(): Shell {
  const { SHELL = '', ZSH_NAME = '', PSModulePath } = process.env;
  if (SHELL.includes('zsh') || ZSH_NAME.includes('zsh')) return 'zsh';
  if (SHELL.includes('fish')) return 'fish';
  return /pwsh|powershell/i.test(SHELL) || (SHELL === '' && PSModulePath) ? 'powershell' : 'bash';
}

const PLAIN = /^[\w./-]+$/;

function quoteForPosix(text: string): string {
  return PLAIN.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

/** bash inserts a candidate unchanged, so it is quoted here. */
const bash: Dialect = {
  quoting: POSIX,
  quote: quoteForPosix,
  format(word, _, openQuote) {
    if (openQuote === "'") return word.replaceAll("'", "'\\''");
    if (openQuote === '"') return word.replace(/["\\$`]/g, '\\$&').replaceAll('!', `"'!'"`);
    return word.replace(/[^\w@%+=:,./\u0080-\uffff-]/g, '\\$&');
  },
  // $2 is the part of the word that bash will replace. COMP_WORDS is only a fallback, because bash splits it at `=`,
  // `:` and `@`, and its versions do that differently.
  script: (name, program, action) => `${action}() {
  local word line="\${COMP_WORDS[*]}"
  [[ -n $COMP_LINE ]] && line=\${COMP_LINE:0:COMP_POINT}
  COMPREPLY=()
  while IFS= read -r word; do
    [[ -n $word ]] && COMPREPLY+=("$word")
  done < <(COMP_LINE=$line ${program} --get-yargs-completions=bash \${2+"$2"} 2>/dev/null)
  return 0
}
complete -o bashdefault -o default -F ${action} ${name}`,
};

const zsh: Dialect = {
  quoting: POSIX,
  quote: quoteForPosix,
  format: (word, summary) =>
    word.replace(/[\\:]/g, '\\$&') + (summary && `:${summary.replaceAll('\\', '\\\\')}`),
  script: (name, program, action) => `#compdef ${name}
${action}() {
  local -a reply
  local line="\${words[1,CURRENT-1]} $QIPREFIX$IPREFIX$PREFIX"
  reply=(\${(f)"$(COMP_LINE=$line ${program} --get-yargs-completions=zsh 2>/dev/null)"})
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
fi`,
};

const fish: Dialect = {
  quoting: { escape: '\\', escapes: { '"': /["\\$\n]/, "'": /['\\]/ } },
  quote: (text) => (PLAIN.test(text) ? text : `'${text.replace(/['\\]/g, '\\$&')}'`),
  format: (word, summary) => word + (summary && `\t${summary}`),
  // fish completes file names unless a rule with --no-files applies, and this one applies only if there are candidates.
  script: (name, program, action) => `function ${action}
  set --local --export COMP_LINE (commandline --current-process --cut-at-cursor | string collect)
  set --global ${action}_found (${program} --get-yargs-completions=fish 2>/dev/null)
  set --query ${action}_found[1]
end
complete --command ${name} --erase
complete --command ${name} --no-files --condition ${action} --arguments '$${action}_found'`,
};

/** PowerShell also treats curly quotes as quotes. */
function quoteForPowerShell(text: string): string {
  return `'${text.replace(/['\u2018-\u201b]/g, '$&$&')}'`;
}

const powershell: Dialect = {
  quoting: { escape: '`', escapes: { '"': /[^]/ }, doubles: true },
  quote: quoteForPowerShell,
  // The three columns are the text to insert, the text to list and the tooltip. PowerShell would split an unquoted
  // `-x.y` or `-x:y` in two.
  format: (word, summary) =>
    [
      /^(--|\w)[\w=:./-]*$|^-\w+$/.test(word) ? word : quoteForPowerShell(word),
      word || "''",
      summary || word || "''",
    ].join('\t'),
  script: (name, program) => `Register-ArgumentCompleter -Native -CommandName ${name} -ScriptBlock {
  param($word, $command, $cursor)
  $length = $cursor - $command.Extent.StartOffset
  $encoding = [Console]::OutputEncoding
  $env:COMP_LINE = $command.Extent.Text.PadRight($length).Substring(0, $length)
  try {
    [Console]::OutputEncoding = [Text.UTF8Encoding]::new()
    & ${program} --get-yargs-completions=powershell 2>$null | Where-Object { $_ } | ForEach-Object {
      $text, $item, $tip = $_ -split "\`t"
      [System.Management.Automation.CompletionResult]::new($text, $item, 'ParameterValue', $tip)
    }
  } finally {
    [Console]::OutputEncoding = $encoding
    Remove-Item Env:COMP_LINE
  }
}`,
};

export const DIALECTS: Readonly<Record<Shell, Dialect>> = { bash, zsh, fish, powershell };
