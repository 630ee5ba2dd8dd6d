import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, sep } from 'node:path';
import { afterAll } from '@jest/globals';

/** A folder that lasts as long as the test file. */
export const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'flagfill-')));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

/** Writes a file into that folder, and returns its path. */
export function file(name, content) {
  const path = join(scratch, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
  return path;
}

const withSlashes = (part, i) => (i === 0 ? part : part.replace(/^\S+/, (path) => path.replaceAll(sep, '/')));

/** Messages without the folder, which differs from run to run, and with the slashes of POSIX in what follows it. */
export const relative = (messages) =>
  messages.map((message) => message.split(join(scratch, '/')).map(withSlashes).join(''));

let trees = 0;

/** Writes files, given by name, into a new folder. Returns a way to make paths in it. */
export function tree(files) {
  const root = `tree-${trees++}`;
  mkdirSync(join(scratch, root));
  for (const [name, content] of Object.entries(files)) file(`${root}/${name}`, content);
  return (name = '') => join(scratch, root, name);
}

/** Messages without that folder. */
export const inTree = (messages) => relative(messages).map((message) => message.replace(/tree-\d+\//g, ''));
