import {
  Command,
  command,
  DefinitionError,
  Duration,
  explain,
  Flag,
  Group,
  load,
  Positional,
  Secret,
  types,
  dataSource,
  redact,
  sourceFrom,
} from 'flagfill';
import { toEnvExample, toJsonSchema, toMarkdown } from 'flagfill/docs';
import {
  everyWay,
  helpOf,
  hostApp,
  messagesOf,
  outputOf,
  problemsOf,
  rejectionOf,
  thrownBy,
  viaParse,
  viaRun,
} from '../../support/programs.js';

class Server {
  @Flag() host = 'localhost';
  @Flag() port = 80;
  @Flag() tls = false;
  @Flag({ type: String, default: ({ host, port }) => `${host}:${port}` }) address;
  @Flag({ type: String, default: ({ address }) => `http://${address}` }) url;
  @Flag({ type: Number, max: 65535, default: ({ port }) => port + 1 }) adminPort;
  @Flag({ type: Duration, default: () => '5s' }) wait;
  @Flag({ type: String, required: ({ tls }) => tls }) cert;
}

describe.each(everyWay)('under %s', (_, via) => {
  test('defaults are computed in order, and a string is parsed', () => {
    expect(via(Server, '--port 1')).toMatchObject({
      url: 'http://localhost:1',
      adminPort: 2,
      wait: Duration.parse('5s'),
    });
    expect(via(Server, '--address a').url).toBe('http://a');
  });

  test('a computed default is checked', () => {
    expect(problemsOf(() => via(Server, '--port 65535'))).toEqual([
      expect.stringMatching(/^the default of adminPort: expected at most 65535/),
    ]);
  });

  test('a field that has become required is reported with the other errors', () => {
    expect(problemsOf(() => via(Server, '--tls --port x'))).toEqual([
      expect.stringMatching(/^--port: /),
      '--cert is required',
    ]);
    expect(via(Server, '--tls --cert c').cert).toBe('c');
  });
});

test('the functions get the group or the item that holds the field', () => {
  class Config {
    @Group() main = new Server();
    @Group({ type: Server, optional: true }) spare;
    @Flag({ type: types.list(Server) }) more = [];
  }
  const loadFrom = (data) => load(Config, { sources: [dataSource('data', data)] });
  const config = loadFrom({ main: { port: 1 }, more: [{ host: 'a' }, { port: 3 }] });
  expect([config.main, ...config.more].map(({ address }) => address)).toEqual([
    'localhost:1',
    'a:80',
    'localhost:3',
  ]);
  expect(config.spare).toBeUndefined();
  expect(explain(config)).toContainEqual({
    path: 'more.0.url',
    value: 'http://a:80',
    source: { kind: 'default', name: '' },
    overrides: [],
  });
  expect(problemsOf(() => loadFrom({ more: [{ tls: true }] }))).toEqual([
    expect.stringContaining('more.0.cert is required'),
  ]);
});

test('a default is not computed for help, for a field that is set, or after an error', () => {
  const compute = jest.fn(() => 'x');
  class Config {
    @Flag() port = 1;
    @Positional({ type: String, default: compute }) name;
  }
  expect(helpOf(Config)).toContain('[default: computed from other settings]');
  viaParse(Config, 'given');
  for (const line of ['--port x', '--unknown']) thrownBy(() => viaParse(Config, line));
  expect(compute).not.toHaveBeenCalled();
  expect(viaParse(Config).name).toBe('x');
});

test('a second fill computes the default again', () => {
  const server = viaParse(new Server(), '--port 1');
  expect(viaParse(server, '--port 2').adminPort).toBe(3);
});

test('help and the generated docs describe both options', () => {
  for (const text of [helpOf(Server), toMarkdown(Server)])
    expect(text).toMatch(/computed from other settings[^]*required depending on other settings/i);
  expect(toJsonSchema(Server).properties.url).not.toHaveProperty('default');
  expect(toEnvExample(Server, { envPrefix: 'App' })).toMatch(/^# APP_URL=$/m);
});

describe('with secrets', () => {
  const env = { TOKEN: 'hunter2' };

  test('a default that is computed from one is masked', () => {
    class Config {
      @Flag({ secret: true }) token;
      @Flag({ type: String, default: ({ token }) => btoa(token.reveal()) }) header;
      @Flag({ secret: true, default: ({ token }) => token }) spare;
    }
    const config = load(Config, { envPrefix: '', env });
    expect([config.header, config.spare]).toEqual([btoa('hunter2'), new Secret('hunter2')]);
    expect(JSON.stringify([explain(config), redact(config)])).not.toMatch(/hunter2|aHVudGVy/);
  });

  test.each(['default', 'required'])(
    'a %s function that throws names the field, and leaves the object unchanged',
    (option) => {
      class Config {
        @Flag({ secret: true }) token;
        @Flag({ type: String, default: () => 'first' }) before;
        @Flag({
          type: String,
          [option]: ({ token }) => {
            throw new Error(`bad ${token.reveal()}`);
          },
        })
        url;
      }
      const config = new Config();
      expect(problemsOf(() => load(config, { envPrefix: '', env }))).toEqual([
        `url: its ${option} function failed: bad [redacted]`,
      ]);
      expect({ ...config }).toEqual({});
    },
  );
});

test('sourceFrom cannot use a computed default', () => {
  const sources = [sourceFrom(Server, 'url', () => [])];
  expect(() => load(Server, { sources })).toThrow(DefinitionError);
});

test('--print-config=json prints the rows of explain', () => {
  const print = (line) => thrownBy(() => viaParse(Server, line, { printConfig: true }));
  const line = '--host a\u009bb';
  const output = outputOf(print(`${line} --print-config=json`));
  expect(JSON.parse(output)).toEqual(explain(viaParse(Server, line)));
  expect(output).not.toContain('\u009b');
  expect(messagesOf(print('--print-config=yaml'))).toEqual([
    '--print-config takes no value other than json, got "yaml"',
  ]);
});

test('a ConfigError that a command throws is reported like invalid input', async () => {
  @Command()
  class Check {
    run() {
      load(Server, { sources: [dataSource('new value', { port: 'x' })] });
    }
  }
  const onError = jest.fn();
  const error = await rejectionOf(viaRun(Check, '', { onError }));
  expect(onError.mock.calls).toEqual([[error]]);
  const fail = jest.fn();
  thrownBy(() => hostApp('check').fail(fail).command(command(Check)).parseSync());
  expect(fail.mock.calls[0][0]).toMatch(/^new value: port: expected a number/);
});
