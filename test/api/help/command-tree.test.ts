import { expect, test } from '@jest/globals';
import { Command, Duration, Flag, Group, Positional, Secret } from 'flagfill';
import { toCommandTree } from 'flagfill/docs';
import { configFile } from 'flagfill/files';

class Db {
  @Flag({ type: String, required: true }) url!: string;
}

@Command({ usage: 'Copies files', alias: 'cp', examples: [['$0 copy a', 'Copies a'], '$0 copy b'] })
class Copy {
  @Positional({ type: String, required: true, usage: 'The source' }) from!: string;
  @Positional() to: string[] = [];
  @Flag({ choices: ['fast', 'safe'], deprecated: 'it is always safe' }) mode = 'safe';
  run() {}
}

@Command({
  name: 'tool',
  usage: 'Does things',
  subcommands: [
    { name: 'copy', alias: 'cp', load: async () => Copy },
    { name: 'again', deprecated: true, load: async () => Tool },
    {
      name: 'internal',
      hidden: true,
      load: () => Promise.reject(new Error('a hidden command is not loaded')),
    },
  ],
})
class Tool {
  @Flag({ alias: 't', usage: 'The time limit' }) timeout = Duration.parse('90s');
  @Flag({ secret: true, choices: ['hunter2', 'hunter3'] }) token = new Secret('hunter2');
  @Flag({ local: true, env: false }) quiet = false;
  @Flag({ hidden: true }) debug = false;
  @Group() db = new Db();
}

const plain = { description: '', aliases: [], required: false, multiple: false };

test('describes every visible command, option and positional argument as JSON data', async () => {
  const tree = await toCommandTree(Tool, { envPrefix: 'Tool' });
  expect(JSON.parse(JSON.stringify(tree))).toEqual(tree);
  expect(JSON.stringify(tree)).not.toMatch(/hunter|debug|internal/);
  expect(tree).toMatchObject({ name: 'tool', description: 'Does things', aliases: [], positionals: [] });
  expect(tree.options).toStrictEqual([
    {
      ...plain,
      name: 'timeout',
      description: 'The time limit',
      type: 'duration',
      aliases: ['t'],
      env: ['TOOL_TIMEOUT'],
      default: '1m30s',
    },
    {
      ...plain,
      name: 'token',
      type: expect.any(String),
      env: ['TOOL_TOKEN', 'TOOL_TOKEN_FILE'],
      secret: true,
    },
    { ...plain, name: 'quiet', type: 'boolean', env: [], default: 'false', local: true },
    { ...plain, name: 'db-url', type: 'string', env: ['TOOL_DB_URL'], required: true },
  ]);
  expect(tree.commands[0]).toMatchObject({
    name: 'copy',
    description: 'Copies files',
    aliases: ['cp'],
    options: [{ name: 'mode', choices: ['fast', 'safe'], default: 'safe', deprecated: 'it is always safe' }],
    positionals: [
      { name: 'from', description: 'The source', required: true, multiple: false },
      { name: 'to', required: false, multiple: true },
    ],
    examples: [{ line: 'tool copy a', description: 'Copies a' }, { line: 'tool copy b' }],
  });
  expect(tree.commands.slice(1)).toMatchObject([{ name: 'again', deprecated: 'deprecated', commands: [] }]);
});

test("includes what the program's options add", async () => {
  const options = { sources: [configFile()], version: '1.0', printConfig: true, completion: true };
  const tree = await toCommandTree({ port: 80 }, options);
  expect(tree.options.map(({ name }) => name)).toEqual(['port', 'config', 'version', 'print-config']);
  expect(tree.commands.map(({ name }) => name)).toEqual(['completion']);
});
