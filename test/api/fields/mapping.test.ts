import { EventEmitter } from 'node:events';
import { describe, expect, test } from '@jest/globals';
import {
  compositeRenamer,
  DefinitionError,
  dotRenamer,
  Duration,
  Flag,
  Group,
  Ignore,
  kebabRenamer,
  prefixRenamer,
  screamingSnakeRenamer,
  snakeRenamer,
  toYargs,
  types,
} from 'flagfill';
import { oneField } from '../../support/one-field.js';
import { helpOf, isLegacy, problemsOf, thrownBy, viaParse } from '../../support/programs.js';

const flagsOf = (target, options?) => Object.keys(toYargs(target, options).options);

describe('which fields are mapped', () => {
  class Mixed {
    @Flag() shown = 1;
    private state = 2;
  }

  test('a decorated class maps only its decorated fields, unless told otherwise', () => {
    expect(flagsOf(Mixed)).toEqual(['shown']);
    expect(flagsOf(Mixed, { fields: 'all' })).toEqual(['shown', 'state']);
    expect(flagsOf({ a: 1 }, { fields: 'decorated' })).toEqual([]);
  });

  test('an undecorated class maps what tells a type, and descends only into data', () => {
    class Data {
      depth = 1;
    }
    class Client {
      retries = 3;
      send() {}
    }
    class Plain {
      text = '';
      big = 1n;
      wait = Duration.parse('1s');
      numbers = [1];
      labels = {};
      nested = { inner: { on: true } };
      data = new Data();
      decorated = new Mixed();
      _private = 1;
      @Ignore() ignored = 1;
      nothing = null;
      objects = [{ a: 1 }];
      set = new Set();
      callback = () => 1;
      client = new Client();
      emitter = new EventEmitter();
      logger = { level: 'info', log() {} };
    }
    expect(flagsOf(Plain)).toEqual(
      'text big wait numbers labels nested-inner-on data-depth decorated-shown set'.split(' '),
    );
    expect(viaParse(Plain, '--big 2 --numbers 3,4 --labels a=b --no-nested-inner-on')).toMatchObject({
      big: 2n,
      numbers: [3, 4],
      labels: { a: 'b' },
      nested: { inner: { on: false } },
    });
  });

  test('parse returns the object that it was given', () => {
    const settings = { port: 1 };
    expect(viaParse(settings, '--port 2')).toBe(settings);
  });

  test('a subclass inherits, overrides and drops fields, and leaves its base alone', () => {
    class Base {
      @Flag({ alias: 'h' }) host = 'base';
      @Flag() port = 1;
      @Flag() gone = true;
    }
    class Sub extends Base {
      @Flag({ name: 'server' }) host = 'sub';
      port = 2;
      @Ignore() gone = true;
      @Flag() extra = '';
    }
    class Bare extends Sub {}
    expect(flagsOf(Bare)).toEqual(['server', 'port', 'extra']);
    expect(viaParse(Bare)).toMatchObject({ host: 'sub', port: 2 });
    expect(flagsOf(Base)).toEqual(['host', 'port', 'gone']);
  });

  test('an accessor can be a flag', () => {
    class Config {
      @Flag() accessor port = 1;
    }
    expect(viaParse(Config, '--port 2').port).toBe(2);
  });

  test('design:type tells the type where it is emitted, and nothing is guessed where it is not', () => {
    class Config {
      @Flag({ required: true }) port!: number;
      @Flag() wait?: Duration;
      @Flag() tags?: string[];
      @Group() mixed!: Mixed;
    }
    const attempt = () => viaParse(Config, '--port 010 --wait 1m --tags a,b');
    if (isLegacy)
      expect({ ...attempt() }).toEqual({
        port: 10,
        wait: Duration.parse('1m'),
        tags: ['a', 'b'],
        mixed: new Mixed(),
      });
    else
      expect(attempt).toThrow(
        'Config.port: cannot infer its type, because TypeScript types do not exist at run time; add one, as in @Flag({ required: true, type: String })',
      );
  });
});

describe('names', () => {
  class Auth {
    @Flag({ alias: 'u' }) userName = '';
    @Flag({ name: 'pin' }) secretNumber = 0;
    @Flag({ localName: 'otpCode' }) oneTimePassword = '';
  }
  class Remote {
    @Group() auth = new Auth();
  }
  class Config {
    @Group() remote = new Remote();
  }

  test.each([
    [{}, ['remote-auth-user-name', 'pin', 'remote-auth-otpCode']],
    [{ prefix: 'myApp' }, ['my-app-remote-auth-user-name', 'pin', 'my-app-remote-auth-otpCode']],
    [{ renamer: dotRenamer() }, ['remote.auth.user.name', 'pin', 'remote.auth.otpCode']],
    [{ renamer: snakeRenamer() }, ['remote_auth_user_name', 'pin', 'remote_auth_otpCode']],
    [{ renamer: (name) => name }, ['remote-auth-userName', 'pin', 'remote-auth-otpCode']],
  ])('with %p', (options, expected) => {
    expect(helpOf(Config, options).match(/(?<=--)(?!help)\S+/g)).toEqual(expected);
    expect(viaParse(Config, [`--${expected[2]}`, 'x', '-u', 'me'], options).remote.auth).toMatchObject({
      oneTimePassword: 'x',
      userName: 'me',
    });
  });

  test('one group class serves twice, renamed, flattened or constructed', () => {
    class Db {
      @Flag() host = 'localhost';
    }
    class Two {
      @Group({ prefix: '' }) main = new Db();
      @Group({ prefix: 'ro', type: Db }) replica!: Db;
    }
    expect(viaParse(Two, '--host a --ro-host b')).toMatchObject({
      main: { host: 'a' },
      replica: { host: 'b' },
    });
    expect(viaParse(Two).replica).toBeInstanceOf(Db);
  });

  test.each([
    ['entityID', 'entity-id'],
    ['SNSTopicARN', 'sns-topic-arn'],
    ['s3Bucket', 's3-bucket'],
    ['useHTTP2', 'use-http2'],
    ['allowedIPs', 'allowed-ips'],
    ['enableIPv6', 'enable-ipv6'],
    ['aBool', 'a-bool'],
    ['MAX_SIZE', 'max-size'],
    ['K8S', 'k8s'],
    ['größeÄndern', 'größe-ändern'],
  ])('%s is %s', (name, expected) => {
    expect(kebabRenamer()(name)).toBe(expected);
  });

  test('renamers compose', () => {
    const renamer = compositeRenamer(prefixRenamer('App'), screamingSnakeRenamer());
    expect(['someField', 'SomeField'].map(renamer)).toEqual(['APP_SOME_FIELD', 'APP_SOME_FIELD']);
    expect(dotRenamer()('ints-anInt64')).toBe('ints.an.int64');
    expect(prefixRenamer('x-')('a')).toBe('x-a');
  });

  test('the alias _ is the derived name', () => {
    class Short {
      @Flag({ name: 'i', alias: '_' }) anInt = 0;
    }
    expect(viaParse(Short, '-i 1').anInt).toBe(1);
    expect(viaParse(Short, '--an-int 2').anInt).toBe(2);
  });
});

describe('defaults', () => {
  test.each([
    [{ default: '1m' }, Duration.parse('1s'), Duration.parse('1m')],
    [{ default: 5 }, 1, 5],
    [{ default: 'a,b' }, [], ['a', 'b']],
    [{ default: ['1s'], type: types.list(Duration) }, undefined, [Duration.parse('1s')]],
    [{ default: { a: 1 }, type: types.map(Number) }, undefined, new Map([['a', 1]])],
    [{ type: String }, null, null],
    [{ type: String }, undefined, undefined],
  ])('%p over %p', (options, initial, expected) => {
    expect(viaParse(oneField(options, initial)).x).toEqual(expected);
  });

  test('required is met by 0 and false, and not by the initial value', () => {
    expect(viaParse(oneField({ required: true }, 1), '--x 0').x).toBe(0);
    expect(viaParse(oneField({ required: true }, true), '--no-x').x).toBe(false);
    expect(problemsOf(() => viaParse(oneField({ required: true }, 1)))).toEqual(['-x is required']);
  });

  test('what one parse gave is not the default of the next', () => {
    const settings = { port: 1, host: 'a' };
    viaParse(settings, '--port 2 --host b');
    settings.host = 'set by the program';
    expect(viaParse(settings)).toEqual({ port: 1, host: 'set by the program' });
  });
});

describe("the author's mistakes", () => {
  const messageOf = (action) => {
    const error = thrownBy(action);
    expect(error).toBeInstanceOf(DefinitionError);
    return error.message;
  };

  test.each([
    [{ name: '' }, '', /use @Ignore\(\)/],
    [{ name: '-' }, '', /use @Ignore\(\)/],
    [{ env: '' }, '', /use env: false/],
    [{ split: '' }, [], /use split: false/],
    [{ split: /,*/ }, [], /use split: false/],
    [{ name: '--x' }, '', /without leading dashes/],
    [{ required: true, default: 'a' }, '', /required and has a default/],
    [{ default: 'soon', type: Duration }, undefined, /bad default: expected a duration .*"soon"/],
    [{ default: 1.5, type: types.int }, undefined, /bad default: expected an integer/],
    [{ default: 1 }, '', /bad default: expected a string/],
    [{ default: 0, min: 1 }, 1, /bad default: expected at least 1/],
    [{ default: 'c', choices: ['a'] }, undefined, /bad default: expected one of a/],
    [{ type: 'integer' }, undefined, /unknown type/],
    [{ type: Symbol }, undefined, /unknown type/],
    [{ type: types.list(String) }, 'a', /make them agree/],
    [{ type: types.port }, [80], /make them agree/],
    [{}, undefined, /cannot infer its type/],
    [{}, [{}], /types\.list/],
    [{}, new WeakSet(), /@Group/],
    [{ min: 'a' }, '', /need an ordered type/],
    [{ min: 2, max: 1 }, 1, /min is greater than max/],
    [{ append: true }, '', /for lists and maps/],
    [{ choices: [] }, '', /no choices/],
    [{ conflicts: 'nobody' }, '', /"nobody", which is not a field/],
    [{ requires: ['nobody'] }, '', /"nobody", which is not a field/],
    [{ secrte: true }, '', /no option "secrte"; did you mean secret\?/],
    [{ envOnly: true }, '', /envOnly and has no environment variable/],
    ...['help', '_', '$0', 'constructor', '__proto__', 'to-string'].map((name) => [
      { name },
      '',
      /is reserved/,
    ]),
  ])('%p on %p', (options, initial, fix) => {
    const message = messageOf(() => viaParse(oneField(options, initial)));
    expect(message).toMatch(/^One\.x: /);
    expect(message).toMatch(fix);
  });

  test.each([
    [{ alias: 'a' }, { alias: 'a' }, '-a is taken by Two.first'],
    [{ name: 'dry-run' }, { name: 'dryRun' }, '--dryRun is taken by Two.first'],
    [{}, { alias: 'first' }, '--first is taken by Two.first'],
    [{}, { name: 'no-first' }, '--no-first is taken by Two.first'],
    [{}, { formerly: 'first' }, '--first is taken by Two.first'],
  ])('%p beside %p', (first, second, expected) => {
    class Two {
      @Flag(first) first = false;
      @Flag(second) second = false;
    }
    expect(messageOf(() => toYargs(Two))).toBe(`Two.second: ${expected}; change a name, alias or prefix`);
  });

  test('two derived variables of one name', () => {
    class Config {
      @Flag({ name: 'other' }) key_file = '';
      @Flag() keyFile = '';
    }
    expect(messageOf(() => toYargs(Config, { envPrefix: 'App' }))).toBe(
      'Config.keyFile: the environment variable APP_KEY_FILE is taken by Config.key_file; give one of them its own env',
    );
  });

  test('a field may be called version unless the program has one', () => {
    expect(viaParse({ version: '' }, '--version 2').version).toBe('2');
    expect(messageOf(() => viaParse({ version: '' }, '', { version: '1' }))).toMatch(/already has --version/);
  });

  test('cycles', () => {
    const loop = { a: 1, inner: { b: 2, outer: {} } };
    loop.inner.outer = loop;
    class Endless {
      @Group() next: object = new Endless();
    }
    expect(messageOf(() => toYargs(loop))).toMatch(/^Object\.inner\.outer: .*cycle/);
    expect(messageOf(() => toYargs(Endless))).toMatch(/^Endless: .*cycle/);
  });

  test('groups nested past the limit', () => {
    const nest = (depth) => (depth === 0 ? { leaf: 1 } : { g: nest(depth - 1) });
    expect(flagsOf(nest(64))).toHaveLength(1);
    expect(messageOf(() => toYargs(nest(65)))).toMatch(/limit of 64/);
  });

  test.each([[null], [undefined], [5], ['text'], [[]], [new Map()], [() => ({})]])(
    'the target %p',
    (target) => {
      expect(messageOf(() => viaParse(target))).toMatch(/the target is not an object/);
    },
  );

  test('a frozen object, a static field, and a group without an object', () => {
    class NoObject {
      @Group() inner: unknown;
    }
    expect(messageOf(() => viaParse(Object.freeze({ a: 1 })))).toMatch(/^Object\.a: is read-only/);
    expect(messageOf(() => viaParse(NoObject))).toMatch(/^NoObject\.inner: the group has no object/);
    expect(
      messageOf(() => {
        class Static {
          @Flag() static port = 1;
        }
        return Static;
      }),
    ).toMatch(/^port: only an instance field/);
  });
});
