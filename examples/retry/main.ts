// Runs another program until it succeeds, and ends with its exit code: `retry -n 5 curl -f -n https://example.com`.
import { spawnSync } from 'node:child_process';
import { constants } from 'node:os';
import { setTimeout } from 'node:timers/promises';
import { Command, Duration, Flag, Positional, run, types } from 'flagfill';

@Command({ name: 'retry', describe: 'Run a program until it succeeds' })
class Retry {
  @Flag({ describe: 'Tries in all', type: types.uint, min: 1, alias: 'n' }) tries = 3;
  @Flag({ describe: 'Wait between them', alias: 'w' }) wait = Duration.parse('1s');
  @Positional({ describe: 'The program and its arguments', passthrough: true, required: true })
  command: string[] = [];

  async run(): Promise<number> {
    const [program = '', ...args] = this.command;
    for (let left = this.tries - 1; ; left--) {
      const { status, signal, error } = spawnSync(program, args, { stdio: 'inherit' });
      if (error) console.error(`retry: ${error.message}`);
      // As in a shell, the exit code is 127 if the program does not exist, and 128 plus the number of a signal.
      const code = status ?? (signal ? 128 + constants.signals[signal] : 127);
      if (code === 0 || left === 0 || status === null) return code;
      await setTimeout(this.wait.milliseconds);
    }
  }
}

await run(Retry, { envPrefix: 'Retry' });
