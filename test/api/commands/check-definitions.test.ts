import { expect, jest, test } from '@jest/globals';
import { checkDefinitions, Command, dataSource, DefinitionError, Flag, Positional } from 'flagfill';
import { configFile } from 'flagfill/files';
import { rejectionOf } from '../../support/programs.js';

@Command({
  examples: [
    '$0 -v copy <src> --mode "a b" | grep --color x',
    '$0 copy a --force > out.txt # --typo',
    'cat x | $0 --not-checked',
    '$0 help copy',
  ],
})
class Copy {
  @Positional({ type: String }) src!: string;
  @Flag({ choices: ['a'] }) mode = 'a';
  @Flag() force = false;
  run() {
    throw new Error('ran');
  }
}

const mistakesOf = async (Root, options = {}) => {
  const error = await rejectionOf(checkDefinitions(Root, { name: 'tool', ...options }));
  expect(error).toBeInstanceOf(DefinitionError);
  return error.message.split('\n');
};

test('a sound tree passes, and no source is read', async () => {
  @Command({
    subcommands: [
      { name: 'copy', load: async () => Copy },
      { name: 'again', load: () => Tool },
    ],
  })
  class Tool {
    @Flag({ alias: 'v', required: true }) verbose = false;
  }
  const read = jest.fn();
  await expect(checkDefinitions(Tool, { sources: [dataSource('data', read)] })).resolves.toBeUndefined();
  expect(read).not.toHaveBeenCalled();
});

test('every mistake is listed with its command', async () => {
  @Command()
  class Broken {
    @Flag({ min: 2, max: 1 }) a = 1;
    @Flag({ required: true, default: 1 }) b = 1;
    @Flag({ alias: 'v' }) c = 1;
    @Flag({ envOnly: true }) d = 1;
  }
  @Command({ subcommands: [{ name: 'broken', load: async () => Broken }, Copy, Copy] })
  class Deep {}
  @Command({
    subcommands: [Deep, Copy, { name: 'gone', load: () => Promise.reject(new Error('no such module')) }],
    examples: ['$0 cpoy a', '$0 copy a --froce', '$0 deep broken'],
  })
  class Tool {
    @Flag({ alias: 'v' }) verbose = false;
  }
  expect(await mistakesOf(Tool)).toEqual([
    'tool deep: Copy: another command is called "copy"; change a name or alias',
    'tool deep broken: Broken.a: min is greater than max; swap them',
    'tool deep broken: Broken.b: is required and has a default; keep one',
    'tool deep broken: Broken: a command needs a run() method or subcommands; add one',
    'tool deep broken: Broken.d: is envOnly and has no environment variable; add env, or the option envPrefix',
    expect.stringMatching(/^tool deep broken: Broken.c: the app already has -v, from Tool.verbose/),
    'tool gone: load() fails: no such module',
    'tool: the example "$0 cpoy a": unknown command "cpoy"; did you mean copy?',
    'tool: the example "$0 copy a --froce": unknown flag --froce; did you mean --force?',
  ]);
});

test('it maps with the options that run gets', async () => {
  @Command({ examples: ['$0 --extra 1 --config a.yaml --print-config', '$0 completion zsh'] })
  class Tool {
    @Flag() version = '';
    run() {}
  }
  const options = {
    sources: [configFile()],
    printConfig: true,
    completion: true,
    configure: (app) => app.number('extra'),
  };
  await checkDefinitions(Tool, options);
  expect(await mistakesOf(Tool, { ...options, version: '1' })).toEqual([
    expect.stringContaining('already has --version'),
  ]);
});
