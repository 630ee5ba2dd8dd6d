import { existsSync } from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import { Flag, types } from 'flagfill';

/** The flags that every command shares. */
export class Notebook {
  @Flag({ usage: 'The [path] of the notebook', alias: 'f' }) file = 'notes.txt';
  @Flag({ usage: 'Say what happens', alias: 'v', type: types.count }) verbose = 0;

  async read(): Promise<string[]> {
    if (this.verbose > 0) console.error(`reading ${this.file}`);
    return existsSync(this.file) ? (await readFile(this.file, 'utf8')).split('\n').filter(Boolean) : [];
  }

  async write(notes: string[]): Promise<void> {
    await writeFile(this.file, notes.map((note) => `${note}\n`).join(''));
  }
}
