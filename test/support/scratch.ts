import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll } from '@jest/globals';

/** A folder that lasts as long as the test file. */
export const scratch = mkdtempSync(join(tmpdir(), 'flagfill-'));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

/** Writes a file into that folder, and returns its path. */
export function file(name, content) {
  const path = join(scratch, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
  return path;
}

/** Messages without the folder, which differs from run to run. */
export const relative = (messages) => messages.map((message) => message.replaceAll(join(scratch, '/'), ''));
