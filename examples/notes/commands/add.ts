import { Command, Flag, Positional, type CommandContext } from 'flagfill';
import { Notebook } from '../notebook.js';

@Command({
  name: 'add',
  describe: 'Add a note',
  examples: [['$0 add buy milk --tag home', 'Add a tagged note']],
})
export class Add {
  @Positional({ describe: 'The words of the note', required: true }) words: string[] = [];
  @Flag({ describe: 'Tags for it', alias: 't', complete: () => ['home', 'work'] }) tag: string[] = [];

  run(context: CommandContext) {
    const { notes } = context.get(Notebook);
    notes.push([...this.words, ...this.tag.map((tag) => `#${tag}`)].join(' '));
    console.log(`added note ${notes.length}`);
  }
}
