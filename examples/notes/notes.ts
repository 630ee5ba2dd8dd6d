// The root command. The subcommands import only `notebook.ts`, which avoids an import cycle.
import { Command, type RunOptions } from 'flagfill';
import { configFile } from 'flagfill/files';
import { Add } from './commands/add.js';
import { List } from './commands/list.js';
import { Tag } from './commands/tag.js';
import { Notebook } from './notebook.js';
import manifest from './package.json' with { type: 'json' };

const count = {
  name: 'count',
  usage: 'Count the notes',
  load: async () => (await import('./commands/count.js')).Count,
};

@Command({ usage: manifest.description, subcommands: [Add, List, Tag, count] })
export class Notes extends Notebook {}

/** The options that `run`, the test and the man page share. */
export const options = {
  name: 'notes',
  version: manifest.version,
  envPrefix: 'Notes',
  completion: true,
  printConfig: true,
  sources: [configFile({ search: 'notes', extends: true })],
} satisfies RunOptions;
