import type { Argv } from 'yargs';
import { ourOptions } from '../commands/help.js';
import { aroundHelp, descriptionsIn } from '../internals.js';

/** Keeps `(env NAME)` on one line. The wrapping is the app's, so that takes a no-break space while yargs is at it. */
export function keepVariablesTogether(app: Argv): void {
  aroundHelp(app, (render, width) => {
    const ours = ourOptions(app);
    // yargs cuts a word that is wider than its column, which is at least this wide.
    const fits = (note: string): boolean => note.length <= (width ?? 0) / 2 - 4;
    const joined = (text: string): string =>
      text.replace(/\((env|or) \S+/g, (note) => (fits(note) ? note.replace(' ', '\u00a0') : note));
    try {
      for (const { key, text } of ours) descriptionsIn(app)[key] = joined(text);
      return render().replace(/(?<=\([envor\s]+)\u00a0/g, ' ');
    } finally {
      for (const { key, text } of ours) descriptionsIn(app)[key] = text;
    }
  });
}
