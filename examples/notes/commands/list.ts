import { Command, Flag, type CommandContext } from 'flagfill';
import { Notebook } from '../notebook.js';

@Command({ name: 'list', describe: 'Show the notes', alias: 'ls', default: true })
export class List {
  @Flag({ describe: 'Which come first', choices: ['oldest', 'newest'] }) order: 'oldest' | 'newest' =
    'oldest';

  run(context: CommandContext) {
    const lines = context.get(Notebook).notes.map((note, i) => `${i + 1} ${note}`);
    for (const line of this.order === 'oldest' ? lines : lines.reverse()) console.log(line);
  }
}
