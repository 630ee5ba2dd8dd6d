import { describe, expect, test } from '@jest/globals';
import { dataSource, fill, Flag, Secret, types } from 'flagfill';
import { oneField } from '../../support/one-field.js';
import { hostApp, viaFill, viaLoad, viaParse, withProcessEnv } from '../../support/programs.js';
import { Database, lastWarnings, parseService, Service } from '../../support/service.js';
import { dotenv, folder, shortProblemsOf, yaml } from '../../support/sources.js';
import { made } from '../../support/trees.js';

describe('one setting, several spellings', () => {
  test.each(['dbs.main.password', 'dbs_main_password', 'dbs-main-password', 'app_dbs_main_password'])(
    'a secret file %s',
    (name) => {
      expect(parseService([folder({ [name]: 'pw', 'dbs.bak': 'x' })]).dbs).toEqual({
        main: made(Database, { password: new Secret('pw') }),
      });
    },
  );

  test('a dotted key in a file, which must not be there twice', () => {
    expect(parseService([yaml('dbs.main.host: h\nlabels.A: b')])).toMatchObject({
      dbs: { main: { host: 'h' } },
      labels: { A: 'b' },
    });
    expect(shortProblemsOf(() => parseService([yaml('dbs.main.host: h\ndbs: {main: {host: i}}')]))).toEqual([
      'c.yaml:2: dbs.main.host and c.yaml:1: dbs.main.host are both set; keep one',
    ]);
  });

  test('a key of any source counts as existing', () => {
    const expected = { 'read-only': made(Database, { host: 'h', password: new Secret('pw') }) };
    expect(parseService([], { APP_DBS_READ_ONLY_PASSWORD: 'pw' }, '--dbs.read-only.host h').dbs).toEqual(
      expected,
    );
    expect(
      parseService([folder({ 'dbs.read-only.host': 'h' }), dotenv('APP_DBS_READ_ONLY_PASSWORD=pw')]).dbs,
    ).toEqual(expected);
  });

  test.each(['APP_DBS__MAIN__HOST', 'APP_DBS_MAIN__HOST'])('%s', (name) => {
    expect(Object.keys(parseService([], { [name]: 'h' }).dbs)).toEqual(['main']);
  });

  test.each([
    ['APP_DB_HOTS', 'did you mean APP_DB_HOST?'],
    ['APP_DB', 'a group has an environment variable for each field, such as APP_DB_HOST'],
  ])('%s is a warning', (name, advice) => {
    parseService([], { [name]: 'x' });
    expect(lastWarnings).toEqual([`${name} is not a setting; ${advice}`]);
  });

  test("an item's declared field owns the name of a secret's file", () => {
    class Both extends Database {
      @Flag() passwordFile = '';
    }
    const { x } = viaLoad(oneField({ type: types.list(Both) }), '', {
      envPrefix: '',
      env: { X_0_PASSWORD_FILE: 'f' },
    });
    expect(x).toEqual([made(Both, { passwordFile: 'f' })]);
  });
});

describe('nothing is lost without a word', () => {
  test('a part that a stronger whole value wipes is a warning', () => {
    const sources = [yaml('ups: [{host: h}]'), folder({ APP_UPS_0_PASSWORD: 'pw' })];
    expect(parseService(sources).ups[0].password.reveal()).toBe('');
    expect(lastWarnings).toEqual([
      'secrets/APP_UPS_0_PASSWORD is not used, because c.yaml:1: ups replaces all of ups; lists are never merged, so write this value in that list, or put its source earlier in the order of sources',
    ]);
  });

  describe.each([viaParse, viaFill])('%p', (via) => {
    test.each([
      ['--labels.a first --labels a=last', { labels: { a: 'last' } }],
      ['--labels a=1 --labels.a 2 --labels b=3', { labels: { a: '2', b: '3' } }],
      ['--header a=1 --header a=2 --header.a 3', { header: { a: ['1', '2', '3'] } }],
      ['--ups.0.host a --ups.0.port 2 --ups {"host":"b"}', { ups: [{ host: 'b', port: 2 }] }],
    ])('%s', (line, expected) => {
      expect(parseService([], {}, line, via)).toMatchObject(expected);
    });
  });

  test('two data sources of one name both append', () => {
    expect(
      parseService([dataSource('vault', { tags: ['a'] }), dataSource('vault', { tags: ['b'] })]).tags,
    ).toEqual(['b', 'a']);
  });

  test("a host app's variable wins over its config for one entry of a map", () => {
    const config = new Service();
    const app = hostApp()
      .env('HM')
      .config({ labels: { 'a-b': 'config', c: 'config' }, dbs: { main: { host: 'h' } } });
    withProcessEnv({ HM_LABELS__A_B: '1.10', HM_DBS__MAIN__PORT: '2' }, () => fill(app, config).parseSync());
    expect([config.labels, config.dbs]).toEqual([
      { 'a-b': '1.10', c: 'config' },
      { main: made(Database, { host: 'h', port: 2 }) },
    ]);
  });
});

test.each([
  ['c.yaml', () => parseService([yaml(`ups:\n${'- port: x\n'.repeat(8000)}`)])],
  [
    'the environment',
    () =>
      parseService([], Object.fromEntries(Array.from({ length: 200 }, (_, i) => [`APP_UPS_${i}_PORT`, 'x']))),
  ],
])('a report of wrong items in %s is capped', (name, action) => {
  const problems = shortProblemsOf(action);
  expect([problems.length, problems.at(-1)]).toEqual([51, `${name}: stopped after 50 errors`]);
});
