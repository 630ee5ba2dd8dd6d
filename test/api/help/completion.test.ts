import assert from 'node:assert';
import { describe, expect, test } from '@jest/globals';
import { Command, Flag, Positional, Secret } from 'flagfill';
import { configFile } from 'flagfill/files';
import {
  messagesOf,
  outputOf,
  rejectionOf,
  thrownBy,
  viaCompletion,
  viaParse,
  viaRun,
} from '../../support/programs.js';
import { file } from '../../support/scratch.js';

@Command({ default: true })
class Build {
  @Positional() folder = '.';
  @Flag() cache = true;
  @Flag({ choices: ['fast', 'full', 'slow'], shortcuts: { quick: 'fast' } }) mode = 'fast';
  @Flag() out = '';
  @Flag({ secret: true, choices: ['hunter2'] }) token = new Secret('hunter2');
  @Flag({ hidden: true }) internal = false;
  run() {}
}
@Command({ subcommands: [Build] })
class Tool {
  @Flag() debug = false;
}

async function offered(words) {
  const sources = [configFile({ flag: 'config', paths: [file('broken.json', '{')] })];
  const output = outputOf(await rejectionOf(viaCompletion(Tool, words, { sources })));
  return output.split('\n').filter(Boolean);
}

test.each([
  ['b', ['build']],
  ['build --ca', ['--cache']],
  ['build --no-', ['--no-debug', '--no-cache']],
  ['build --q', ['--quick']],
  ['build --i', []],
  ['build --out a --ou', []],
  ['--mo', ['--mode']],
  ['build --mode ', ['fast', 'full', 'slow']],
  ['build --mode=f', ['--mode=fast', '--mode=full']],
  ['build --token ', []],
])('%j offers %j', async (line, expected) => {
  expect(await offered(line.split(' '))).toEqual(expected);
});

test.each(['build ', 'build --out ', 'build --out=', '--config ', 'build -- '])(
  '%j offers nothing, so that the shell completes files',
  async (line) => {
    expect(await offered(line.split(' '))).toEqual([]);
  },
);

describe('a request from one of the four scripts', () => {
  const called = [];
  @Command({ alias: 'co' })
  class Checkout {
    @Positional({ complete: async (word) => called.push(word) && ['main', 'my $x', 'a\nb'] }) branch = '';
    @Flag({ complete: () => assert.fail('no repository') }) remote = '';
    run() {}
  }
  @Command({ subcommands: [Checkout] })
  class Git {
    @Flag({ local: true }) workTree = '';
  }
  const output = async (args, env = {}) =>
    outputOf(await rejectionOf(viaRun(Git, args, { completion: true, env })));
  const answer = (shell, line) => output([`--get-yargs-completions=${shell}`], { COMP_LINE: `app ${line}` });

  test.each([
    ['bash', 'co m', 'main\nmy\\ \\$x'],
    ['bash', 'co my\\ ', 'my\\ \\$x'],
    ['zsh', 'co "my ', 'my $x'],
    ['fish', 'co my', 'my $x'],
    ['powershell', 'co my', "'my $x'\tmy $x\tmy $x"],
    ['bash', 'co a', ''],
    ['bash', 'co --remote ', ''],
    ['bash', '--w', '--work-tree'],
    ['bash', 'co --w', ''],
    ['bash', 'help ch', 'checkout'],
  ])('%s after %j gets %j', async (shell, line, expected) => {
    expect(await answer(shell, line)).toBe(expected);
  });

  test('calls complete only for Tab at its place', async () => {
    called.length = 0;
    await viaRun(Git, 'co main', { completion: true });
    for (const line of ['c', 'co --r', 'co ma']) await answer('bash', line);
    expect(called).toEqual(['ma']);
  });

  test.each([
    ['bash', 'complete -o'],
    ['zsh', '#compdef app'],
    ['fish', 'complete --command app'],
    ['powershell', 'Register-ArgumentCompleter'],
  ])('completion %s prints its script', async (shell, text) => {
    expect(await output(['completion', shell])).toContain(text);
  });

  test('completion has help, and refuses other words', async () => {
    expect(await output('completion --help')).toContain('eval "$(app completion bash)"');
    expect(await output('help completion')).toBe(await output('completion --help'));
    expect(
      messagesOf(await rejectionOf(viaRun(Git, 'completion junk --oops', { completion: true }))),
    ).toEqual(['unknown flag --oops', '<shell>: expected one of bash, zsh, fish, powershell, got "junk"']);
  });
});

test('completion passes over a redirection, and leaves its file to the shell', () => {
  const offered = (COMP_LINE) =>
    outputOf(
      thrownBy(() =>
        viaParse({ a: 1 }, '--get-yargs-completions=bash', { completion: true, env: { COMP_LINE } }),
      ),
    );
  for (const redirection of ['2>/dev/null', '> out', '2>&1 <in'])
    expect(offered(`app ${redirection} co`)).toBe('completion');
  expect(offered('app > co')).toBe('');
});
