// The program that every toolchain must build and run: flags, a variable, a subcommand and a config file.
import {
  Command,
  Duration,
  Flag,
  Group,
  Positional,
  run,
  types,
  type CommandContext,
  type RunOptions,
} from 'flagfill';
import { toMarkdown } from 'flagfill/docs';
import { configFile, envFile } from 'flagfill/files';

class Db {
  @Flag() host = 'localhost';
}

@Command({ name: 'serve' })
class Serve {
  @Positional({ type: String }) root!: string;
  @Flag({ type: types.port, alias: 'p' }) port = 80;
  @Flag({ validate: (wait) => wait.seconds <= 600 || 'too long' }) wait = Duration.parse('5s');
  @Flag({ choices: ['a', 'b'] }) mode?: 'a' | 'b';

  run(context: CommandContext): void {
    const { debug, db, tags } = context.get(Tool);
    const documented = toMarkdown(Tool).includes('--port');
    console.log([this.root, this.port, this.wait, this.mode, debug, db.host, tags, documented].join(' '));
  }
}

@Command({ name: 'tool', subcommands: [Serve] })
class Tool {
  @Flag() debug = false;
  @Flag() tags: string[] = [];
  @Group() db = new Db();
}

export function main(options: RunOptions = {}): Promise<number> {
  return run(Tool, { envPrefix: 'Tool', sources: [envFile('tool.env'), configFile()], ...options });
}
