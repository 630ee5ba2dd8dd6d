import { inspect } from 'node:util';
import { describe, expect, test } from '@jest/globals';
import { explain, Flag, load, redact, Secret, types } from 'flagfill';
import { oneField } from '../../support/one-field.js';
import { problemsOf, viaLoad, viaParse } from '../../support/programs.js';
import { Database } from '../../support/service.js';
import { made } from '../../support/trees.js';

describe("the program's own objects", () => {
  const withItem = (Item, item, line = '') => viaParse(oneField({ type: types.list(Item) }, [item]), line);

  test("an item's arrow function looks at the new item", () => {
    class Checked extends Database {
      validate = () => (this.port === 2 ? 'not 2' : undefined);
    }
    expect(problemsOf(() => withItem(Checked, new Checked(), '--x.0.port 2'))).toEqual([
      '--x.0.port: x.0: not 2',
    ]);
  });

  test('an item keeps its private members', () => {
    class Pooled extends Database {
      #pool = 'new';
      pool = (name = this.#pool) => (this.#pool = name);
    }
    const item = new Pooled();
    item.pool('open');
    expect([
      withItem(Database, item).x[0].pool(),
      withItem(Database, item, '--x.0.port 2').x[0].pool(),
      item.port,
    ]).toEqual(['open', 'new', 1]);
  });

  test("an item of a subclass keeps that class's secrets", () => {
    class Keyed extends Database {
      @Flag({ secret: true }) key = new Secret('hunter2');
    }
    const config = withItem(Database, new Keyed(), '--x.0.port 2');
    expect(config.x).toStrictEqual([made(Keyed, { port: 2 })]);
    expect(redact(config).x[0].key).toBe('[redacted]');
    expect(inspect([config, explain(config)], { depth: null })).not.toContain('hunter2');
  });

  test.each([
    [new Error('bad'), ['bad']],
    [
      ['one', new Error('two')],
      ['one', 'two'],
    ],
  ])('validate may return %p', (result, messages) => {
    expect(problemsOf(() => viaLoad({ a: 1, validate: () => result }))).toEqual(messages);
    expect(problemsOf(() => viaParse(oneField({ validate: () => result }, 0), '-x 1'))).toEqual(
      messages.map((each) => `-x: ${each}`),
    );
  });

  test("an object that load has filled gives a group's defaults", () => {
    const db = load(Database, { envPrefix: '', env: { HOST: 'h' } });
    const outer = { db };
    viaParse(outer, '--db-host other');
    expect(viaParse(outer, '--db-port 2').db).toEqual(made(Database, { host: 'h', port: 2 }));
  });

  test('load reserves no name, as it has no flags', () => {
    expect(load({ help: '', cache: true, noCache: false }, { envPrefix: '', env: { HELP: 'h' } }).help).toBe(
      'h',
    );
  });
});
