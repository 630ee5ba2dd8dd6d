import { readFileSync } from 'node:fs';
import { spawnSync } from 'node:child_process';
import { describe, expect, test } from '@jest/globals';
import { Command, Flag, Positional } from 'flagfill';
import { toManPage } from 'flagfill/docs';
import { spawn } from '../support/process.js';

const NASTY = '.so /etc/passwd\n\'br \\fB "quoted" é 😀';

@Command({ usage: NASTY, examples: [['.$0 go', NASTY]], alias: 'g' })
class Go {
  @Positional() bare = '';
  @Flag(NASTY) text = NASTY;
  run() {}
}
@Command({ usage: `A tool\n${NASTY}`, subcommands: [Go, { name: 'late', load: () => Go }] })
class Tool {}

// On Linux, CI installs mandoc, so it may not skip these.
const hasMandoc =
  (process.env.CI !== undefined && process.platform === 'linux') ||
  !spawnSync('mandoc', [], { input: '', timeout: 10_000 }).error;

(hasMandoc ? describe : describe.skip)('mandoc (skipped where it is not installed)', () => {
  test.each([
    ['the example', readFileSync('examples/proxy/generated/proxy.1', 'utf8')],
    ['hostile text', toManPage(Tool)],
    ['no settings', toManPage({})],
  ])('has no warning about %s', (_, input) => {
    expect(spawn('mandoc', ['-T', 'lint', '-W', 'warning'], { input })).toEqual({
      stdout: '',
      stderr: '',
      status: 0,
    });
  });

  test('prints hostile text as it is', () => {
    const { stdout } = spawn('mandoc', ['-T', 'utf8', '-O', 'width=200'], { input: toManPage(Tool) });
    expect(stdout).toContain(NASTY.replace('\n', ' '));
  });
});
