import { describe, expect, jest, test } from '@jest/globals';
import { Command, command, fill, Flag, Positional, Secret } from 'flagfill';
import yargs from 'yargs';
import { Client, noop } from '../../support/client.js';
import { hostApp, problemsOf, thrownBy } from '../../support/programs.js';

describe.each(['', 'go'])('after bad input to "app %s"', (start) => {
  test("the app's middleware does not run, even if it was added first", () => {
    const connect = jest.fn();
    const app = hostApp(`${start} --host staging --port x`)
      .middleware(connect)
      .command('go', '', noop, connect);
    expect(problemsOf(() => fill(app, new Client()).parseSync())).toHaveLength(1);
    expect(connect).not.toHaveBeenCalled();
  });
});

test("with a parse callback, bad input keeps the app's own handler from running", () => {
  const [handler, callback] = [jest.fn(), jest.fn()];
  fill(yargs([]).command('go', '', noop, handler), new Client()).parseSync('go --port x', {}, callback);
  expect(callback.mock.calls[0][0].problems).toHaveLength(1);
  expect(handler).not.toHaveBeenCalled();
});

test.each(['build --unknown', 'build a b', 'build boom'])(
  'after "%s" has thrown, a parse does not pass for a success',
  (line) => {
    @Command()
    class Build {
      @Positional() what = '';
      run() {
        if (this.what === 'boom') throw new Error('boom');
      }
    }
    const app = hostApp().strict().command(command(Build));
    thrownBy(() => app.parseSync(line));
    expect(() => app.parseSync('build x')).toThrow('still inside the command of an earlier parse');
  },
);

test("a command's name is not taken for the name of a secret", () => {
  class Config {
    @Flag({ secret: true }) token = new Secret('');
  }
  const get = (app) => app.command('get', '', { target: { demandOption: true } });
  const app = fill(hostApp('token get'), new Config()).command('token', '', get);
  expect(() => app.parseSync()).toThrow('Missing required argument: target');
});

test('an app without commands parses again after a failure and a reset', () => {
  const app = fill(hostApp(), { port: 1 });
  expect(() => app.parseSync('--port x')).toThrow('expected a number');
  app.getInternalMethods().reset();
  expect(app.parseSync('--port 2').port).toBe(2);
});
