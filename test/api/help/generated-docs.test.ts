import { describe, expect, test } from '@jest/globals';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { Command, Duration, Flag, Group, Positional, Secret, types } from 'flagfill';
import { toEnvExample, toJsonSchema, toManPage, toMarkdown } from 'flagfill/docs';
import { configFile, envFile } from 'flagfill/files';
import { oneField } from '../../support/one-field.js';
import { helpOf, viaParse } from '../../support/programs.js';
import { file } from '../../support/scratch.js';

enum Speed {
  Slow,
  Fast,
}
class Tls {
  @Flag({ type: String, required: true }) cert!: string;
  @Flag() strict = true;
}
class Db {
  @Flag({ usage: 'The port', type: types.port, min: 1, alias: 'p' }) port = 5432;
  @Flag({ secret: true }) password = new Secret('hunter2');
}
class Config {
  @Flag({ usage: 'How long', formerly: 'delay' }) wait = Duration.parse('90s');
  @Flag({ choices: Speed }) speed = Speed.Fast;
  @Flag({ type: types.bytes }) size = 2048;
  @Flag({ type: types.uint64 }) id = 2n ** 63n;
  @Flag({ append: true }) tags = ['a'];
  @Flag() commas = ['a,b'];
  @Flag({ type: types.map(Number) }) limits = new Map([['a', 1]]);
  @Flag({ deprecated: 'why', conflicts: 'size' }) old = 1;
  @Flag({ type: String }) unset?: string;
  @Flag({ hidden: true }) internal = 1;
  @Group({ title: 'Database' }) db = new Db();
  @Group({ type: Tls, optional: true }) tls?: Tls;
}

@Command({ usage: 'Copy a file', alias: 'cp', envPrefix: 'Copy', examples: [['$0 copy a', 'Copy a']] })
class Copy {
  @Positional({ usage: 'The file', type: String }) src!: string;
  @Flag() force = false;
}
@Command({ hidden: true })
class Secretly {}
@Command({
  usage: 'Moves things',
  subcommands: [Copy, Secretly, { name: 'late', usage: 'Later', load: () => Copy }],
})
class Tool {
  @Group({ title: 'Database' }) db = new Db();
}

const options = { envPrefix: 'App' };
const HOSTILE = [
  'a | b',
  '`x` ``',
  '<b>&amp;</b>',
  'one\nEVIL=1',
  '.TH x',
  'it\'s $(rm) "q"',
  '# not a comment',
  'C:\\new\\',
  ' pad ',
  '\x1b[31m',
];

test.each([toMarkdown, toManPage, toJsonSchema, toEnvExample])(
  '%p reads no environment and repeats itself',
  (write) => {
    const filled = viaParse(Config, '--wait 77h');
    expect(write(filled, { ...options, env: { APP_WAIT: '88h' } })).toEqual(write(Config, options));
  },
);

describe('toMarkdown', () => {
  test('goes by command and by group', () => {
    const header = '| Flag | Variable | Type | Default | Usage |\n| --- | --- | --- | --- | --- |';
    expect(toMarkdown(Tool, options).split('\n\n')).toEqual([
      '# tool',
      'Moves things',
      'Usage: `tool <command> [options]`',
      '## Database',
      `${header}\n| \`--db-port\`, \`-p\` | \`APP_DB_PORT\` | port | \`5432\` | The port. At least 1. |\n` +
        '| `--db-password` | `APP_DB_PASSWORD`, `APP_DB_PASSWORD_FILE` | string |  | Secret. |',
      '## tool copy',
      'Copy a file. Also called cp.',
      'Usage: `tool copy <src> [options]`',
      'Examples:',
      '- `tool copy a`: Copy a',
      `${header}\n| \`<src>\` |  | string |  | The file. Required. |\n| \`--force\` | \`COPY_FORCE\` | boolean | \`false\` |  |`,
      '## tool late',
      'Later. Run it with --help for its settings.',
      'Usage: `tool late [options]`\n',
    ]);
  });

  test('says, as help does, that a command is optional where the parent runs or one is the default', () => {
    @Command({ default: true })
    class First {}
    @Command({ subcommands: [First] })
    class WithDefault {}
    @Command({ subcommands: [Copy] })
    class WithRun {
      run() {}
    }
    for (const Root of [WithDefault, WithRun]) {
      expect(toMarkdown(Root, { name: 'tool' })).toContain('Usage: `tool [command] [options]`');
    }
  });

  test.each(HOSTILE)('keeps %j inside its cell', (text) => {
    const rows = toMarkdown(oneField({ usage: text }, text))
      .trimEnd()
      .split('\n\n')
      .at(-1)
      .split('\n');
    expect(rows).toHaveLength(3);
    const withoutEscapes = rows[2].replace(/\\[|`]/g, '').replace(/`[^`]*`/g, '');
    expect(withoutEscapes.split('|')).toHaveLength(7);
    expect(withoutEscapes).not.toMatch(/[<`]/);
  });
});

test.each(HOSTILE)('toManPage makes no request of %j', (text) => {
  const requests = (usage) => toManPage(oneField({ usage }, usage)).match(/^[.'].*/gm);
  expect(requests(text)).toEqual(requests('plain'));
});

describe('toJsonSchema', () => {
  const accepts = (schema, content) => new Ajv2020({ strict: true }).validate(schema, content);

  test('has descriptions, defaults, ranges and choices, and demands nothing', () => {
    const schema = toJsonSchema(Config);
    expect(schema.properties).toMatchObject({
      wait: { description: 'How long', type: ['string', 'null'], default: '1m30s' },
      delay: { deprecated: true },
      speed: { enum: ['Slow', 'Fast', null], default: 'Fast' },
      id: { default: '9223372036854775808' },
      limits: {
        anyOf: [
          { type: 'object', additionalProperties: { type: ['number', 'null'] } },
          { type: 'array' },
          { type: 'null' },
        ],
        default: { a: 1 },
      },
      db: {
        title: 'Database',
        properties: { port: { type: ['integer', 'null'], minimum: 1, maximum: 65535, default: 5432 } },
      },
    });
    expect(
      [{}, { $schema: 'x', tls: {} }, { db: { port: 0 } }, { db: { x: 1 } }].map((each) =>
        accepts(schema, each),
      ),
    ).toEqual([true, true, false, false]);
  });

  test('its defaults make a file that it accepts and that reads back to the defaults', () => {
    const schema = toJsonSchema(Config);
    const content = Object.fromEntries(
      Object.entries(schema.properties).flatMap(([key, property]) =>
        'default' in property && key !== 'old' && key !== 'tags' ? [[key, property.default]] : [],
      ),
    );
    expect(accepts(schema, content)).toBe(true);
    const sources = [configFile({ paths: [file('defaults.json', JSON.stringify(content))] })];
    expect(viaParse(Config, '', { sources })).toEqual(new Config());
  });

  test('has a section for each command, and for a prefix', () => {
    const schema = toJsonSchema(Tool);
    expect(
      [{ copy: { force: true }, late: { any: 1 } }, { force: true }].map((each) => accepts(schema, each)),
    ).toEqual([true, false]);
    expect(accepts(toJsonSchema(Db, { prefix: 'db' }), { db: { port: 1 } })).toBe(true);
  });
});

describe('toEnvExample', () => {
  const readBack = (Class) => {
    const warnings = [];
    const sources = [envFile(file('example.env', toEnvExample(Class, options)))];
    return [
      viaParse(Class, '', { ...options, sources, onWarning: (warning) => warnings.push(warning) }),
      warnings,
    ];
  };

  test('reads back to the defaults', () => {
    expect(readBack(Config)).toEqual([new Config(), []]);
    expect(toEnvExample(Config, options)).toContain(
      '# --- Database ---\n\n# The port. At least 1.\nAPP_DB_PORT=5432\n',
    );
    expect(toEnvExample(Config, options)).not.toContain('INTERNAL');
  });

  test.each(HOSTILE)('%j reads back and adds no variable', (text) => {
    const One = oneField({ usage: text }, text);
    expect(readBack(One)).toEqual([new One(), []]);
    const live = toEnvExample(One, options)
      .split('\n')
      .filter((line) => /^[^#]/.test(line));
    expect(live.filter((line) => !line.startsWith('APP_X='))).toEqual([]);
  });
});

describe('collections of objects', () => {
  class Rule {
    @Flag({ usage: 'What to match', required: true }) match = '';
    @Flag({ secret: true }) key = new Secret('hunter2');
    @Group({ type: Tls, optional: true, toggle: true }) tls?: Tls;
    rules: Rule[] = [];
  }
  Flag({ type: types.list(Rule) })(Rule.prototype, 'rules');
  class Router {
    @Flag({ type: types.record(Rule) }) routes = { first: Object.assign(new Rule(), { match: '/' }) };
    @Flag({ type: types.set(String) }) names = new Set(['a']);
    @Flag({ type: types.json() }) extra: unknown = { a: [1] };
  }

  test('help and the documents show the patterns, and no secret', () => {
    const [help, markdown, man, env] = [helpOf, toMarkdown, toManPage, toEnvExample].map((write) =>
      write(Router, options),
    );
    expect(help).toContain(
      'Each item of --routes: --routes.<key>.match <string> What to match (env APP_ROUTES_<KEY>_MATCH) [required in each item]',
    );
    expect(markdown).toContain(
      '| `--routes.<key>.key` | `APP_ROUTES_<KEY>_KEY`, `APP_ROUTES_<KEY>_KEY_FILE` |',
    );
    expect(man).toContain('routes.<key>.tls\\-cert');
    expect(env).toContain('\n# APP_ROUTES_<KEY>_MATCH=\n');
    expect(help + markdown + man + env + JSON.stringify(toJsonSchema(Router))).not.toContain('hunter2');
    expect(viaParse(Router, '', { ...options, sources: [envFile(file('router.env', env))] })).toEqual(
      new Router(),
    );
  });

  test('the schema describes the items, to any depth', () => {
    const accepts = new Ajv2020({ strict: true }).compile(toJsonSchema(Router));
    const rules = [
      { tls: true },
      { tls: null },
      { tls: { cert: 'c', strict: true } },
      { tls: { other: 1 } },
      { match: 1 },
    ];
    expect(rules.map((rule) => accepts({ routes: { a: { rules: [rule] } }, extra: [] }))).toEqual([
      true,
      true,
      true,
      false,
      false,
    ]);
  });
});

describe('a usage text of several paragraphs', () => {
  const Config = oneField({ usage: 'One.\n\nTwo:\n  - a\n  - b' }, 'a  b');
  const given = { name: 'app', usage: 'Sum.\n\nFirst.\n\nSecond.', completion: true, envPrefix: 'App' };

  test('keeps them in the man page, with the spaces of a default and the command completion', () => {
    const page = toManPage(Config, given);
    expect(page).toContain('First.\n.PP\nSecond.');
    expect(page).toContain('One.\n.IP\n.nf\nTwo:\n\\ \\ \\- a\n\\ \\ \\- b\n.fi\nDefault: a\\ \\ b');
    expect(page).toMatch(/COMMAND completion[^]*app completion fish \| source/);
  });

  test('keeps them in Markdown and in the env file', () => {
    expect(toMarkdown(Config, given)).toMatch(
      /First\.\n\nSecond\.[^]*One\.<br><br>Two:<br>[^]*## app completion/,
    );
    expect(toEnvExample(Config, given)).toContain('# One.\n#\n# Two:\n#   - a\n#   - b\n');
  });
});
