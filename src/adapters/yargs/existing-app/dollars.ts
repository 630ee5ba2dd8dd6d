// yargs puts the program's name in the place of each `$0` in a usage text, even in a price such as `$0.10`.
import type { Argv } from 'yargs';
import { PROGRAM_NAME } from '../../../model/descriptions/labels.js';
import { aroundHelp } from '../internals/help.js';

/** A word joiner, which takes no room. */
const JOINER = '\u2060';

/** A text for yargs, in which only the program's name is still `$0`. */
export function keepDollars(text: string): string {
  return text
    .split(PROGRAM_NAME)
    .map((part) => part.replaceAll('$0', `$$${JOINER}0`))
    .join('$0');
}

export function showDollars(app: Argv): void {
  aroundHelp(app, (render) => render().replaceAll(`$${JOINER}`, '$$'));
}
