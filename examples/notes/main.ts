// A tool with nested commands and global flags. It keeps notes in a text file, one on each line.
import { Command, Flag, Positional, run, types, type CommandContext } from 'flagfill';
import { Notebook } from './notebook.js';

@Command({ usage: 'Add a note', examples: [['$0 add buy milk --tag home', 'Add a tagged note']] })
class Add {
  @Positional({ usage: 'The words of the note', required: true }) words: string[] = [];
  @Flag({ usage: 'Tags for it', alias: 't' }) tag: string[] = [];

  async run(context: CommandContext) {
    const notebook = context.get(Notebook);
    const notes = [
      ...(await notebook.read()),
      [...this.words, ...this.tag.map((tag) => `#${tag}`)].join(' '),
    ];
    await notebook.write(notes);
    console.log(`added note ${notes.length}`);
  }
}

@Command({ usage: 'Show the notes', alias: 'ls', default: true })
class List {
  @Flag({ usage: 'Which come first', choices: ['oldest', 'newest'] }) order: 'oldest' | 'newest' = 'oldest';

  async run(context: CommandContext) {
    const lines = (await context.get(Notebook).read()).map((note, i) => `${i + 1} ${note}`);
    for (const line of this.order === 'oldest' ? lines : lines.reverse()) console.log(line);
  }
}

@Command({ name: 'add', usage: 'Tag a note' })
class AddTag {
  @Positional({ usage: 'The number of the note', type: types.uint, min: 1 }) note!: number;
  @Positional({ usage: 'The tag', type: String }) name!: string;

  async run(context: CommandContext) {
    const notebook = context.get(Notebook);
    const notes = await notebook.read();
    if (this.note > notes.length) {
      console.error(`there is no note ${this.note}`);
      return 2;
    }
    await notebook.write(notes.map((note, i) => (i + 1 === this.note ? `${note} #${this.name}` : note)));
    return 0;
  }
}

@Command({ name: 'list', usage: 'Show the tags in use' })
class ListTags {
  async run(context: CommandContext) {
    const notes = await context.get(Notebook).read();
    for (const tag of new Set(notes.flatMap((note) => note.match(/(?<=#)\S+/g) ?? []))) console.log(tag);
  }
}

@Command({ usage: 'Work with tags', subcommands: [AddTag, ListTags] })
class Tag {}

@Command({
  name: 'notes',
  usage: 'Keep short notes',
  subcommands: [
    Add,
    List,
    Tag,
    { name: 'count', usage: 'Count the notes', load: () => import('./count.js').then((m) => m.Count) },
  ],
})
class Notes extends Notebook {}

await run(Notes, { envPrefix: 'Notes', completion: true });
