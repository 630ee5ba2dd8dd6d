import { expect, test } from '@jest/globals';
import { Command, Flag, Positional } from 'flagfill';
import { configFile } from 'flagfill/files';
import { outputOf, rejectionOf, viaRun } from '../support/programs.js';
import { file } from '../support/scratch.js';

@Command({ default: true })
class Build {
  @Positional() folder = '.';
  @Flag() cache = true;
  @Flag({ choices: ['fast', 'full', 'slow'], shortcuts: { quick: 'fast' } }) mode = 'fast';
  @Flag() out = '';
  @Flag({ secret: true, choices: ['hunter2'] }) token = 'hunter2';
  @Flag({ hidden: true }) internal = false;
  run() {}
}
@Command({ subcommands: [Build] })
class Tool {
  @Flag() debug = false;
}

async function offered(words) {
  const sources = [configFile({ flag: 'config', paths: [file('broken.json', '{')] })];
  const args = ['--get-yargs-completions', 'app', ...words];
  const output = outputOf(await rejectionOf(viaRun(Tool, args, { completion: true, sources })));
  // zsh and fish get a description after each.
  return output.split('\n').flatMap((line) => line.replace(/[:\t].*/, '') || []);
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
  // bash hands over the sign as a word of its own.
  ['build --mode = s', ['slow']],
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
