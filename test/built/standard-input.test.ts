import { expect, test } from '@jest/globals';
import { script } from '../support/process.js';

const program = (options, call = 'parse(settings, options)') => `
  import { explain, fill, load, parse } from 'flagfill';
  import { configFile } from 'flagfill/files';
  import yargs from 'yargs';
  const settings = { port: 1 };
  const options = { envPrefix: 'App', sources: [configFile(${options})] };
  ${call};
  console.log(settings.port, explain(settings)[0].source.name);`;
const READ = { stdout: '2 standard input\n', stderr: '', status: 0 };

test.each([
  ['{}', '{"port": 2}'],
  ['{}', '\ufeff# a\r\nport: 2\r\n'],
  ['{}', Buffer.from('\ufeffport = 2\r\n', 'utf16le')],
  ["{ format: (text) => ({ port: text.split('\\n')[0] }) }", '2\r\n'],
])('--config - reads standard input under %s', (options, input) => {
  expect(script(program(options), ['--config', '-'], { input })).toEqual(READ);
});

test('so do a host app and load, and a second parse gets the same', () => {
  const host = "fill(yargs(['--config', '-']), settings, options).strict().parse()";
  expect(script(program('{}', host), [], { input: 'port: 2' })).toEqual(READ);
  const twice = 'load({ port: 1 }, options); load(settings, options)';
  expect(script(program('{}', twice), [], { input: 'port: 2', env: { APP_CONFIG: '-' } })).toEqual(READ);
});

test('a problem names standard input and the line', () => {
  const { stderr } = script(program("{ format: 'yaml' }"), ['--config=-'], { input: '\nport: x' });
  expect(stderr).toMatch(/^standard input:2: port: expected a number/);
});
