// Only standard decorators can stand on a #private field, so this is not among the tests that run under both dialects.
import { expect, test } from '@jest/globals';
import { Flag } from 'flagfill';
import { problemsOf, viaParse } from '../support/programs.js';

class Config {
  @Flag() #port = 80;
  @Flag() other = 1;

  get port() {
    return this.#port;
  }
}

test('a decorated #private field is filled, and left alone by a failure', () => {
  expect(viaParse(Config, '--port 1').port).toBe(1);
  const config = new Config();
  expect(problemsOf(() => viaParse(config, '--port 1 --other x'))).toHaveLength(1);
  expect(config.port).toBe(80);
});
