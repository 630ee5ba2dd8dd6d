// The command that the option `completion` adds. Help and the generated docs list it like any other command.
import { decorate } from '../decorators/decorate.js';
import { Command, Positional } from '../decorators/decorators.js';
import { describeCommand, type CommandEntry } from './commands.js';

export const SHELLS = ['bash', 'zsh', 'fish', 'powershell'] as const;
export type Shell = (typeof SHELLS)[number];

const USAGE = `Print a shell completion script

To load it, add a line to the shell's start-up file:
  bash        eval "$($0 completion bash)"
  zsh         eval "$($0 completion zsh)"
  fish        $0 completion fish | source
  powershell  $0 completion powershell | Out-String | Invoke-Expression

In zsh, that line must come after compinit.`;

class Completion {
  shell?: Shell;

  /** The script is printed before any object is filled, so this is never called. */
  run(): void {}
}

let entry: CommandEntry | undefined;

/** Returns the command. Its class is decorated on first use, so that importing this module has no side effect. */
export function ensureCompletionCommand(): CommandEntry {
  entry ??= describeCommand(
    decorate(
      Completion,
      { shell: Positional({ usage: 'The default is the one in $SHELL', choices: SHELLS, required: false }) },
      Command({ name: 'completion', usage: USAGE }),
    ),
  );
  return entry;
}

export function isCompletionCommand(command: CommandEntry | undefined): boolean {
  return command?.source === Completion;
}
