import { Command, type CommandContext } from 'flagfill';
import { Notebook } from '../notebook.js';

/** Loaded only when it is chosen. */
@Command()
export class Count {
  run(context: CommandContext) {
    console.log(context.get(Notebook).notes.length);
  }
}
