import { expect, test } from '@jest/globals';
import { script } from '../support/process.js';

const PROGRAM = `
  import { Command, CommandError, decorate, Flag, run } from 'flagfill';
  class Tool {
    code = 0;
    token;
    run() {
      if (!this.token) return this.code;
      const message = 'refused ' + this.token.reveal() + '\\n  at pg://u:pw@db/x\\x1b[2J';
      throw new CommandError(message, this.code ? { exitCode: this.code } : undefined);
    }
  }
  decorate(Tool, { code: Flag(), token: Flag({ secret: true }) }, Command({ name: 'tool' }));
  await run(Tool, { usageExitCode: 2 });`;
const REFUSED = 'refused [redacted]\n  at pg://u:[redacted]@db/x\\u001b[2J\n';

test.each([
  ['--code 3', 3, ''],
  ['--code 256', 1, ''],
  ['--code 1.5', 1, ''],
  ['--token hunter2', 1, REFUSED],
  ['--token hunter2 --code 125', 125, REFUSED],
  ['--token hunter2 --code 512', 1, REFUSED],
  ['--cod 1', 2, 'unknown flag --cod; did you mean --code?\nRun "tool --help" for usage.\n'],
])('%s ends with %d', (line, status, stderr) => {
  expect(script(PROGRAM, line.split(' '))).toEqual({ status, stderr, stdout: '' });
});
