import type { Argv } from 'yargs';
import type { Problem } from '../../../errors.js';
import { positionalsOf } from '../../../model/model.js';
import { spellingsOf } from '../../../model/names/naming.js';
import { isPlainObject } from '../../../plain-object.js';
import type { AddedObject } from '../app-state.js';
import { flagProblem, unknownFlag } from '../../../cli/args/flag-errors.js';
import type { ParsedArgv } from '../internals/members.js';
import { refusesUnknownFlags } from '../internals/options.js';
import { spellingsIn } from '../options/clashes.js';

const NEGATIVE_WORD = flagProblem('', 'the app reads a word such as -5s as flags; put -- before it');

/** Whether a word that may be meant for a positional has left a digit behind as an unknown flag. */
function lostNegativeWord(app: Argv, argv: ParsedArgv, objects: readonly AddedObject[]): boolean {
  const digits = Object.keys(argv).filter((key) => /^\d$/.test(key));
  const hasPositionals = objects.some(({ model }) => positionalsOf(model).length > 0);
  return hasPositionals && digits.some((digit) => !spellingsIn(app).has(digit));
}

/**
 * The unknown flags that a host app would miss or crash on: `--db.typo`, which our hidden `db` lets through a strict
 * app, and `--constructor`, on which yargs' validation throws a TypeError. The latter are taken out of `argv`.
 */
export function overlookedFlags(app: Argv, argv: ParsedArgv, objects: readonly AddedObject[]): Problem[] {
  const outerKeys = objects.flatMap((object) => object.outerKeys);
  const names = Object.keys(argv).filter((key) => key in Object.prototype);
  for (const name of names) delete argv[name];
  if (outerKeys.length > 0 && refusesUnknownFlags(app)) {
    const known = spellingsIn(app);
    const visit = (name: string, value: unknown): void => {
      const isKnown = name.includes('.') && spellingsOf(name).some((spelling) => known.has(spelling));
      if (value === undefined || isKnown) return;
      if (!isPlainObject(value)) names.push(name);
      else for (const [key, inner] of Object.entries(value)) visit(`${name}.${key}`, inner);
    };
    for (const key of outerKeys) visit(key, argv[key]);
  }
  return [...names.map(unknownFlag), ...(lostNegativeWord(app, argv, objects) ? [NEGATIVE_WORD] : [])];
}
