import { Command, type CommandContext } from 'flagfill';
import { Notebook } from './notebook.js';

/** Loaded only when it is chosen. */
@Command()
export class Count {
  async run(context: CommandContext) {
    console.log((await context.get(Notebook).read()).length);
  }
}
