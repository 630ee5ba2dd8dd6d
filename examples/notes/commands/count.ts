import { Command, type CommandContext } from 'flagfill';
import { Notebook } from '../notebook.js';

/** A lazy command, which is loaded only when the user chooses it. */
@Command()
export class Count {
  run(context: CommandContext) {
    console.log(context.get(Notebook).notes.length);
  }
}
