import { expect, test } from '@jest/globals';
import { Command, decorate, DefinitionError, Flag, Group, Ignore, Positional, reveal, types } from 'flagfill';
import { everyWay, problemsOf, viaLoad, viaParse, viaRun } from '../../support/programs.js';

class Db {
  token = '';
}
decorate(Db, { token: Flag({ secret: true }) });

class Copy {
  from = '';
  to = '';
  port = 80;
  db = new Db();
  copies = [];
  state = 1;
}
decorate(Copy, {
  from: Positional(),
  to: Positional(),
  port: Flag({ type: types.port, alias: 'p' }),
  db: Group(),
  copies: Flag({ type: types.list(Db) }),
});

test.each(everyWay)('through %s, it does what the decorators do', (_, via) => {
  expect(reveal(via(Copy, 'a b -p 1 --db-token t --copies.0.token u'))).toMatchObject({
    from: 'a',
    to: 'b',
    port: 1,
    db: { token: 't' },
    copies: [{ token: 'u' }],
  });
  expect(problemsOf(() => via(Copy, '-p 70000'))).toEqual([expect.stringContaining('from 0 to 65535')]);
});

test('it returns the class, which may be a command and extend a decorated one', async () => {
  class Base {
    @Flag() code = 0;
    @Flag() old = '';
  }
  class Stop extends Base {
    more = 0;
    run = () => this.code + this.more;
  }
  expect(decorate(Stop, { more: Flag(), old: Ignore() }, Command({ alias: 's' }))).toBe(Stop);
  const Tool = decorate(class Tool {}, {}, Command({ subcommands: [Stop] }));
  expect(await viaRun(Tool, 's --code 2 --more 1')).toBe(3);
  await expect(viaRun(Tool, 's --old a')).rejects.toThrow('unknown flag --old');
});

test.each([
  ['an instance', (Config) => decorate(new Config(), {}), /takes a class/],
  ['Flag without brackets', (Config) => decorate(Config, { port: Flag }), /Config\.port: has no decorator/],
  ['a type', (Config) => decorate(Config, { port: types.port }), /has no decorator/],
  ['Command on a field', (Config) => decorate(Config, { port: Command() }), /has no decorator/],
  ['Command without brackets', (Config) => decorate(Config, {}, Command), /use Command/],
  ['a list of decorators', (Config) => decorate(Config, [Flag()]), /takes a class/],
  ['Flag for the command', (Config) => decorate(Config, {}, Flag()), /use Command/],
  ['a text for the command', (Config) => decorate(Config, {}, 'Greet'), /use Command/],
  ['a field twice', (Config) => decorate(decorate(Config, { port: Flag() }), { port: Flag() }), /keep one/],
  ['a misspelled key', (Config) => viaParse(decorate(Config, { prot: Flag() })), /Config\.prot/],
  ['a field of the old proposal', () => Flag()({ kind: 'field', key: 'port' }), /experimentalDecorators/],
  ['a class of the old proposal', () => Command()({ kind: 'class' }), /experimentalDecorators/],
])('%s is a mistake', (_, action, message) => {
  const act = () =>
    action(
      class Config {
        port = 1;
      },
    );
  expect(act).toThrow(DefinitionError);
  expect(act).toThrow(message);
});

test.each([
  ['a type', { port: types.port }],
  ['a list type', { port: types.list(types.port) }],
  ['a type in a group', { db: { port: types.oneOf([1, 2]) } }],
  ['a decorator', { port: Flag() }],
])('%s in place of an initial value points to decorate', (_, settings) => {
  for (const via of [viaParse, viaLoad]) {
    expect(() => via(settings)).toThrow(DefinitionError);
    expect(() => via(settings)).toThrow(/^port: .*decorate\(/);
  }
});
