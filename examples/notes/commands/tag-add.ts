import { Command, CommandError, Positional, types, type CommandContext } from 'flagfill';
import { Notebook } from '../notebook.js';

@Command({ name: 'add', describe: 'Tag a note' })
export class AddTag {
  @Positional({ describe: 'The number of the note', type: types.uint, min: 1 }) note!: number;
  @Positional({ describe: 'The tag', type: String }) name!: string;

  run(context: CommandContext) {
    const { notes } = context.get(Notebook);
    if (this.note > notes.length) throw new CommandError(`there is no note ${this.note}`, { exitCode: 2 });
    notes[this.note - 1] += ` #${this.name}`;
  }
}
