// The one command that has become a class.
import { Command, Positional, types, type CommandContext } from 'flagfill';
import { Globals } from './options.js';

@Command('Change the size of a service')
export class Scale {
  @Positional({ describe: 'The service', type: String }) service!: string;
  @Positional({ describe: 'How many copies', type: types.uint, max: 50 }) copies = 1;

  run(context: CommandContext) {
    const { cluster, timeout } = context.get(Globals);
    console.log(`scaling ${this.service} to ${this.copies} on ${cluster}, within ${timeout}s`);
  }
}
