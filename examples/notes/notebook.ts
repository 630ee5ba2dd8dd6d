import { existsSync } from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import { Flag, types } from 'flagfill';

/** The global flags and the notes, which every command uses. The notes are stored one per line in a text file. */
export class Notebook {
  @Flag({ usage: 'The [path] of the notebook', alias: 'f' }) file = 'notes.txt';
  @Flag({ describe: 'Say what happens', alias: 'v', type: types.count }) verbose = 0;
  notes: string[] = [];

  /** Reads the notes before a command runs, and saves them afterwards if they have changed. */
  async aroundRun(next: () => Promise<number>) {
    if (this.verbose > 0) console.error(`reading ${this.file}`);
    const before = existsSync(this.file) ? await readFile(this.file, 'utf8') : '';
    this.notes = before.split('\n').filter(Boolean);
    const text = () => this.notes.map((note) => `${note}\n`).join('');
    const unchanged = text();
    await next();
    if (text() !== unchanged) await writeFile(this.file, text());
  }
}
