import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { Command, DefinitionError, fill, Flag, Positional, types } from 'flagfill';
import { toManPage, toMarkdown } from 'flagfill/docs';
import { oneField } from '../../support/one-field.js';
import {
  everyWay,
  helpOf,
  hostApp,
  outputOf,
  problemsOf,
  rejectionOf,
  thrownBy,
  viaCommand,
  viaFill,
  viaParse,
  viaRun,
} from '../../support/programs.js';

class Cover {
  @Flag({ alias: 'r' }) reporter = 'text';
  @Flag({ alias: 'v' }) verbose = false;
  @Positional({ passthrough: true, required: true }) command: string[] = [];
}
class Ssh {
  @Positional({ type: String }) host!: string;
  @Positional({ passthrough: true }) command: string[] = [];
}
class Each {
  @Flag() jobs = 1;
  @Positional() template: string[] = [];
  @Positional({ passthrough: '--' }) inputs: string[] = [];
}
const halting = (app) => app.strict().parserConfiguration({ 'halt-at-non-option': true });

describe('passthrough: true', () => {
  test.each([
    ['node -r x app.js', { reporter: 'text', command: ['node', '-r', 'x', 'app.js'] }],
    [
      '-r lcov -v node --help -- -v',
      { reporter: 'lcov', verbose: true, command: ['node', '--help', '--', '-v'] },
    ],
    ['-- -x --', { command: ['-x', '--'] }],
    ['-- -- a', { command: ['--', 'a'] }],
  ])('%s', (line, expected) => {
    expect(viaParse(Cover, line)).toMatchObject(expected);
    expect(viaFill(Cover, line, {}, halting)).toMatchObject(expected);
  });

  test.each([
    ['h ls -l', ['ls', '-l']],
    ['h -- -l', ['-l']],
    ['-- h -- -l', ['-l']],
    ['h', []],
  ])('after another positional: %s', (line, command) => {
    expect({ ...viaParse(Ssh, line) }).toEqual({ host: 'h', command });
    expect({ ...viaFill(Ssh, line, {}, halting) }).toEqual({ host: 'h', command });
  });

  test('our own flags before it are still checked', () => {
    expect(problemsOf(() => viaParse(Cover, '--verbos node'))).toEqual([
      'unknown flag --verbos; did you mean --verbose?',
    ]);
    expect(problemsOf(() => viaParse(Cover, '-v'))).toEqual(['<command> is required']);
  });

  test.each(everyWay.slice(1))('%s needs --', (_, via) => {
    expect(via(Cover, '-v -- node -r x').command).toEqual(['node', '-r', 'x']);
    expect(problemsOf(() => via(Cover, 'node -r x app.js'))).toEqual([
      '<command>: put -- before the arguments that are passed through',
    ]);
  });

  test("under halt-at-non-option in a builder, the command's name is not passed on, and no flag is taken for a word", () => {
    const cover = new Cover();
    const parse = (line) =>
      hostApp(line)
        .command('exec', '', (inner) => fill(halting(inner), cover))
        .parseSync();
    for (const line of ['exec node -r x', 'exec -- node -r x']) {
      parse(line);
      expect(cover.command).toEqual(['node', '-r', 'x']);
    }
    expect(problemsOf(() => parse('exec -v node'))).toEqual([expect.stringContaining('put flags before it')]);
  });

  test('any words after the first arrive byte for byte, at any depth', async () => {
    const seen = [];
    @Command({ name: 'exec', default: true })
    class Exec extends Cover {
      run = () => void seen.push(this.command);
    }
    @Command({ subcommands: [Exec] })
    class Pod {}
    @Command({ subcommands: [Pod] })
    class Tool {}
    const known =
      '-- - --help -h help --version completion --get-yargs-completions --print-config -r -v --no-verbose pod exec 1.10 "a" true \0a';
    const word = fc.oneof(fc.constantFrom('', ...known.split(' ')), fc.string({ unit: 'binary' }));
    const options = { version: '1', completion: true, printConfig: true };
    const property = fc.asyncProperty(fc.array(word), async (rest) => {
      const words = ['node', ...rest];
      await viaRun(Tool, ['pod', 'exec', '-v', ...words], options);
      await viaRun(Pod, ['-r', 'x', ...words], options);
      seen.push(
        viaParse(Cover, words, options).command,
        viaFill(Cover, ['--', ...words]).command,
        viaFill(Cover, words, {}, halting).command,
      );
      expect(seen.splice(0)).toEqual(new Array(5).fill(words));
    });
    await fc.assert(property, { seed: 20261220, numRuns: 80 });
    await viaRun(Tool, ['pod', 'exec', 'node', ...new Array(20_000).fill('-v')]);
    expect(seen[0]).toHaveLength(20_001);
    expect(outputOf(await rejectionOf(viaRun(Tool, 'pod exec --help')))).toContain(
      'app pod exec [options] <command..>',
    );
  });
});

describe.each([...everyWay, ['halt-at-non-option', (Class, line) => viaFill(Class, line, {}, halting)]])(
  "passthrough: '--', through %s",
  (_, via) => {
    test.each([
      ['--jobs 2 echo {1} -- a --jobs -- b', ['echo', '{1}'], ['a', '--jobs', '--', 'b']],
      ['echo a', ['echo', 'a'], []],
      ['-- a -- b', [], ['a', '--', 'b']],
    ])('%s', (line, template, inputs) => {
      expect(via(Each, line)).toMatchObject({ template, inputs });
    });
  },
);

describe.each(everyWay)('through %s', (_, via) => {
  class Move {
    @Positional({ variadic: true, required: true }) sources: string[] = [];
    @Positional({ type: String }) dest!: string;
  }
  class Colour {
    @Flag({ bare: 'always', alias: 'c', choices: ['auto', 'always', 'never'] }) color:
      'auto' | 'always' | 'never' = 'auto';
    @Flag({ bare: '1' }) levels = [0];
    @Flag({ alias: 'v' }) verbose = false;
    @Positional() file = '';
  }
  class Input {
    @Flag({ type: String, requiredUnless: 'url', conflicts: 'url' }) path?: string;
    @Flag({ type: String, requiredUnless: 'path' }) url?: string;
  }

  test('a variadic list leaves a word for each positional after it', () => {
    expect({ ...via(Move, 'a,b c -- -d') }).toEqual({ sources: ['a,b', 'c'], dest: '-d' });
    expect(() => via(Move, 'a')).toThrow(
      via === viaCommand ? 'got 1, need at least 2' : '<dest> is required',
    );
  });

  test.each([
    ['', { color: 'auto' }],
    ['--color a', { color: 'always', file: 'a' }],
    ['--color -- never', { color: 'always', file: 'never' }],
    ['--color=never a', { color: 'never', file: 'a' }],
    ['--color=never -cv', { color: 'always', verbose: true }],
    ['--levels --levels=2,3', { levels: [1, 2, 3] }],
  ])('bare: %s', (line, expected) => {
    expect(via(Colour, line, { duplicateFlags: 'last' })).toMatchObject(expected);
  });

  test('bare: a choice after the flag is not taken for an argument', () => {
    expect(problemsOf(() => via(Colour, '--color never'))).toEqual([
      expect.stringContaining('write --color=never'),
    ]);
  });

  test.each(['--color=red', '--no-color', '--color='])('bare: %s is a problem', (line) => {
    expect(problemsOf(() => via(Colour, line))).toEqual([expect.stringMatching(/^--color: /)]);
  });

  test('bare never loses a next word true', () => {
    if (via === viaParse) expect(via(Colour, '--color true').file).toBe('true');
    else expect(problemsOf(() => via(Colour, '--color true'))[0]).toContain('taken the next argument');
  });

  test('requiredUnless with conflicts means exactly one', () => {
    const options = { envPrefix: 'App', env: { APP_URL: '' } };
    expect([via(Input, '--path a').path, via(Input, '--url b').url]).toEqual(['a', 'b']);
    expect(problemsOf(() => via(Input, '', options))).toEqual([
      '--path (env APP_PATH) is required unless --url (env APP_URL) is given',
    ]);
    expect(problemsOf(() => via(Input, '--path a --url b'))).toEqual([
      '--path conflicts with --url; give only one',
    ]);
  });
});

test('usage lines, help and the documents show them', () => {
  class Shown {
    @Flag({ usage: 'Colour [when] asked', bare: 'always' }) color = 'auto';
    @Positional({ variadic: true, requiredUnless: 'color' }) sources: string[] = [];
    @Positional({ type: String }) dest!: string;
    @Positional({ passthrough: '--' }) args: string[] = [];
  }
  const usage = 'app [options] [sources..] <dest> [-- args..]';
  const markdown = toMarkdown(Shown, { name: 'app' });
  for (const part of [
    usage,
    '[required unless --color]',
    '(--color alone means always; a value needs =) [default: auto]',
  ])
    expect(helpOf(Shown)).toContain(part);
  for (const part of [usage, 'Required unless --color.', 'Takes the arguments after --.'])
    expect(markdown).toContain(part);
  expect(toManPage(Shown)).toContain('\\fB\\-\\-color\\fR[=\\fIwhen\\fR]');
  expect(helpOf(Cover)).toMatch(/^app \[options] <command\.\.> /);
});

describe("the author's mistakes", () => {
  function positionals(...declared) {
    const object = Object.fromEntries(declared.map(([, initial], i) => [`p${i}`, initial]));
    declared.forEach(([options], i) => Positional(options)(object, `p${i}`));
    return object;
  }
  class Both {
    @Flag({ required: true, conflicts: 'b' }) a = '';
    @Flag({ required: true }) b = '';
  }

  test.each([
    [positionals([{ variadic: true }, []], [{}, []]), 'it is ambiguous where the list "p0" ends'],
    [positionals([{ variadic: true }, []], [{ passthrough: true }, []]), "use passthrough: '--'"],
    [positionals([{ passthrough: true }, []], [{}, '']), 'declare it last'],
    [positionals([{ passthrough: '--' }, '']), 'passthrough is for a list'],
    [positionals([{ variadic: true }, '']), 'variadic is for a list'],
    [positionals([{ bare: 'a' }, '']), 'no option "bare"'],
    [oneField({ passthrough: true }, []), 'no option "passthrough"'],
    [oneField({ bare: 'true' }, false), 'remove bare'],
    [oneField({ bare: 'x', type: types.int }), 'bad bare: expected an integer'],
    [oneField({ requiredUnless: 'nobody' }, ''), '"nobody", which is not a field'],
    [oneField({ requiredUnless: 'y', required: true }, ''), 'keep one'],
    [Both, 'use requiredUnless'],
  ])('case %#', (target, fix) => {
    const error = thrownBy(() => viaParse(target));
    expect(error).toBeInstanceOf(DefinitionError);
    expect(error.message).toContain(fix);
  });
});

test('an unknown flag before the arguments that are passed through has a hint', () => {
  class Exec {
    @Positional({ passthrough: true }) command: string[] = [];
  }
  expect(problemsOf(() => viaParse(Exec, '--inspect x'))[0]).toBe(
    'unknown flag --inspect; to pass it on, put -- before it',
  );
});

test.each(everyWay)('through %s, a digit that is an alias may start a cluster', (_, via) => {
  class Ssh {
    @Flag({ alias: '4' }) ipv4 = false;
    @Flag({ alias: 'p' }) port = 0;
    @Positional() rest: string[] = [];
  }
  expect({ ...via(Ssh, '-4p 22') }).toEqual({ ipv4: true, port: 22, rest: [] });
});

test.each(everyWay)('through %s, a value after a cluster is for its last letter', (_, via) => {
  class Pair {
    @Flag() a = false;
    @Flag() b = true;
  }
  expect({ ...via(Pair, '-ab false') }).toMatchObject({ a: true, b: false });
});
