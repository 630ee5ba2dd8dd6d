import { Command, type CommandContext } from 'flagfill';
import { Notebook } from '../notebook.js';

@Command({ name: 'list', describe: 'Show the tags in use' })
export class ListTags {
  run(context: CommandContext) {
    const { notes } = context.get(Notebook);
    for (const tag of new Set(notes.flatMap((note) => note.match(/(?<=#)\S+/g) ?? []))) console.log(tag);
  }
}
