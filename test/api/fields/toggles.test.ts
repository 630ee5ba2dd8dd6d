import { describe, expect, test } from '@jest/globals';
import { explain, Flag, Group, redact, types } from 'flagfill';
import { configFile } from 'flagfill/files';
import { oneField } from '../../support/one-field.js';
import { everyWay, problemsOf, viaParse } from '../../support/programs.js';
import { file } from '../../support/scratch.js';

class Api {
  @Flag() port = 80;
}
class Tls {
  @Flag({ required: true }) cert = '';
}
class Config {
  @Group({ type: Api, optional: true, toggle: true }) api?: Api;
  @Group({ optional: true, toggle: true }) ping?: Api = new Api();
  @Group({ type: Tls, optional: true, toggle: true }) tls?: Tls;
  @Group({ type: Api, optional: true }) plain?: Api;
}

describe.each(everyWay.slice(0, 2))('through %s', (_, via) => {
  const load = (line, env = {}, text = '', name = 't.yaml') =>
    via(Config, line, { envPrefix: 'App', env, sources: [configFile({ paths: [file(name, text)] })] });

  test.each([
    ['', {}, '', undefined],
    ['--api', {}, '', 80],
    ['', { APP_API: 'yes' }, '', 80],
    ['--api-port 1', {}, '', 1],
    ['', {}, 'api:', 80],
    ['', {}, 'api: {}', 80],
    ['', {}, 'api: true', 80],
    ['', {}, 'api: null', undefined],
    ['--no-api', { APP_API_PORT: 'junk' }, 'api: {port: 1}', undefined],
    ['--api', {}, 'api: {port: 1}', 1],
    ['', { APP_API_PORT: '2' }, 'api: false', 2],
    ['', { APP_API: '0', APP_API_PORT: '2' }, '', undefined],
  ])('%j with %j over %j', (line, env, yaml, port) => {
    expect(load(line, env, yaml).api?.port).toBe(port);
  });

  test('an empty TOML table turns it on; without toggle, an empty section means nothing', () => {
    expect(load('', {}, '[api]\n[plain]', 't.toml')).toEqual({ api: { port: 80 }, ping: { port: 80 } });
  });

  test('a group with an initial value is on until it is turned off', () => {
    expect([load('').ping, load('--no-ping').ping]).toEqual([new Api(), undefined]);
  });

  test('its required fields count once it is on', () => {
    expect(problemsOf(() => load('--tls'))).toEqual(['--tls-cert (env APP_TLS_CERT) is required']);
  });
});

test('explain has the toggle and what it overrode, and redact only the group', () => {
  const config = viaParse(Config, '--no-api', { envPrefix: 'App', env: { APP_API_PORT: '1' } });
  expect(explain(config).slice(0, 2)).toMatchObject([
    { path: 'api', value: 'false', source: { name: '--api' } },
    { path: 'api.port', source: { kind: 'unset' }, overrides: [{ name: 'APP_API_PORT' }] },
  ]);
  expect(redact(config)).toStrictEqual({ ping: { port: 80 } });
});

test('it works inside an item, and on a second parse', () => {
  const { x } = viaParse(oneField({ type: types.list(Config) }), '--x.0.api --no-x.1.ping');
  expect(x).toEqual([{ api: { port: 80 }, ping: { port: 80 } }, {}]);
  expect(viaParse(viaParse(Config, '--api --no-ping'))).toEqual(new Config());
});

test('it needs an optional group', () => {
  class Wrong {
    @Group({ toggle: true }) api = new Api();
  }
  expect(() => viaParse(Wrong)).toThrow('Wrong.api: toggle is for an optional group; add optional: true');
});
