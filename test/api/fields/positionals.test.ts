import { describe, expect, test } from '@jest/globals';
import { DefinitionError, fill, Flag, Positional, types } from 'flagfill';
import {
  everyWay,
  helpOf,
  hostApp,
  problemsOf,
  unwrapped,
  viaCommand,
  viaFill,
  viaParse,
} from '../../support/programs.js';

class Cat {
  @Positional({ type: String }) src!: string;
  @Positional() rest: string[] = [];
  @Flag() tag: string[] = [];
  @Flag() fast = false;
}

class Connect {
  @Positional({ type: String, env: 'SERVER' }) host!: string;
  @Positional({ type: types.port, default: '80' }) port!: number;
  @Positional({ type: String }) path?: string;
}

describe.each(everyWay)('through %s', (_, via) => {
  test.each([
    [['a'], 'a', []],
    [['a', '-', 'b'], 'a', ['-', 'b']],
    [['1.10', '0x10', '1e3', '007'], '1.10', ['0x10', '1e3', '007']],
    [['', ' x,y ', ''], '', [' x,y ', '']],
    [['-5', '-1.5'], '-5', ['-1.5']],
    [['--', '-x', '--fast', '--', 'help'], '-x', ['--fast', '--', 'help']],
    [['--tag', 't', 'a', '--fast', 'b'], 'a', ['b']],
    [['go', 'go'], 'go', ['go']],
  ])('%j arrive intact', (words, src, rest) => {
    expect(via(Cat, words)).toMatchObject({ src, rest });
  });

  test('the first with a default makes the later ones optional', () => {
    expect({ ...via(Connect, 'a') }).toEqual({ host: 'a', port: 80 });
    expect({ ...via(Connect, 'a 1 /b') }).toEqual({ host: 'a', port: 1, path: '/b' });
  });

  test('a missing or malformed one is named', () => {
    expect(problemsOf(() => via(Connect))).toEqual(['<host> (env SERVER) is required']);
    expect(problemsOf(() => via(Connect, 'a b'))).toEqual([
      '<port>: expected an integer from 0 to 65535, got "b"',
    ]);
  });

  test('a surplus one is named', () => {
    expect(() => via(Connect, 'a 1 /b extra')).toThrow(/(unexpected|Unknown) argument:? "?extra/);
  });

  test('only a variable that it names is read', () => {
    const options = { envPrefix: 'App', env: { SERVER: 'env', APP_PORT: '1' } };
    expect(via(Connect, '', options)).toMatchObject({ host: 'env', port: 80 });
  });

  test('it is a flag too only under command(), as in yargs', () => {
    if (via === viaCommand) expect(via(Connect, 'a --port 1').port).toBe(1);
    else expect(() => via(Connect, 'a --port 1')).toThrow(/unknown (flag|argument)/i);
  });

  test('there may be very many', () => {
    expect(via(Cat, new Array(200_000).fill('x')).rest).toHaveLength(199_999);
  });
});

test('a standalone program takes help and -5s as values', () => {
  expect(viaParse(Cat, '-5s --- help')).toMatchObject({ src: '-5s', rest: ['---', 'help'] });
  expect(viaParse(Cat, 'a completion', { completion: true }).rest).toEqual(['completion']);
});

test('a mistyped switch does not swallow the next word', () => {
  expect(problemsOf(() => viaParse(Cat, '--fsat a'))).toEqual(['unknown flag --fsat; did you mean --fast?']);
});

test('a required list needs an item, and checks each', () => {
  class Sum {
    @Positional({ type: types.list(Number), required: true, max: 9 }) numbers: number[] = [];
  }
  expect(viaCommand(Sum, '1 -2').numbers).toEqual([1, -2]);
  expect(problemsOf(() => viaParse(Sum))).toEqual(['<numbers> is required']);
  expect(problemsOf(() => viaCommand(Sum, '1 10'))).toEqual(['<numbers>: expected at most 9, got "10"']);
});

test('a required one may not follow an optional one', () => {
  class Bad {
    @Positional({ type: String, required: false }) first?: string;
    @Positional({ required: true }) second = '';
  }
  expect(() => viaParse(Bad)).toThrow(DefinitionError);
  expect(() => viaParse(Bad)).toThrow(
    'Bad.second: a required positional argument follows the optional "first"',
  );
});

test('the usage line shows them', async () => {
  expect(helpOf(Connect)).toMatch(/^app \[options\] <host> \[port\] \[path\] Positionals: host /);
  expect(unwrapped(await fill(hostApp(), new Cat()).getHelp())).toMatch(/^app <src> \[rest\.\.\] Options: /);
});

test('fill takes the words that the app left over, and leaves what it does not need', () => {
  const connect = new Connect();
  const app = hostApp('ping icmp a 1 /b extra').command('ping <how>', 'Ping', (inner) =>
    fill(inner, connect),
  );
  expect(app.parseSync()).toMatchObject({ how: 'icmp', _: ['ping', 'extra'] });
  expect(connect).toMatchObject({ host: 'a', port: 1, path: '/b' });
});

test('an app that demands words still sees them', () => {
  expect(viaFill(Cat, 'a', {}, (app) => app.strict().demandCommand(1)).src).toBe('a');
});
