// Host apps that need a real process: files for commandDir, yargs' singleton, and a yargs that is too old.
import { cpSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { afterAll, describe, expect, test } from '@jest/globals';
import { spawn } from '../support/process.js';

const GREET = `
  const { command, Positional } = require('flagfill');
  class Greet { name = 'world'; run() { console.log('hello, ' + this.name); } }
  Positional()(Greet.prototype, 'name');
  module.exports = command(Greet);`;

/** Makes a CommonJS project on one yargs. Returns a way to run a program in it. */
function projectOn(yargs) {
  // Inside the checkout, the copy of yargs finds its own dependencies.
  const cwd = resolve('.scratch/hosts', yargs);
  const write = (name, text) => {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), text);
    return join(cwd, name);
  };
  write('package.json', '{}');
  write('commands/hello.js', GREET);
  for (const name of ['dist', 'package.json']) {
    cpSync(name, join(cwd, 'node_modules/flagfill', name), { recursive: true });
  }
  cpSync(resolve('node_modules', yargs), join(cwd, 'node_modules/yargs'), { recursive: true });
  return (source, args = []) => spawn(process.execPath, [write('main.js', source), ...args], { cwd });
}
const projects = Object.fromEntries(['yargs', 'yargs17', 'yargs16'].map((name) => [name, projectOn(name)]));

afterAll(() => rmSync('.scratch/hosts', { recursive: true, force: true }));

describe.each(['yargs', 'yargs17'])('on %s', (name) => {
  test('a file for commandDir can export a command', () => {
    const source = `require('yargs/yargs')(process.argv.slice(2)).commandDir(__dirname + '/commands').strict().parse()`;
    expect(projects[name](source, ['greet', '1.10']).stdout).toBe('hello, 1.10\n');
    expect(projects[name](source, ['--help']).stdout).toContain('main.js greet [name]');
  });
});

test("parse leaves yargs 17's singleton alone", () => {
  const source = `
    const yargs = require('yargs');
    yargs.option('own', { default: 'kept' });
    require('flagfill').parse({ port: 1 });
    console.log(yargs.argv.own);`;
  expect(projects.yargs17(source).stdout).toBe('kept\n');
});

test.each(["app.command(require('./commands/hello.js'))", "require('flagfill').fill(app, { a: 1 })"])(
  'on yargs 16, %s names the versions that we need',
  (call) => {
    const { stderr } = projects.yargs16(`const app = require('yargs/yargs')(['greet']); ${call}.parse();`);
    expect(stderr).toMatch(
      /DefinitionError: this yargs .*; flagfill supports yargs 17 from 17\.7\.2 on, and 18/,
    );
  },
);
