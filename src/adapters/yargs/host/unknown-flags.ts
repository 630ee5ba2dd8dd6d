import type { Argv } from 'yargs';
import type { Problem } from '../../../errors.js';
import { spellingsOf } from '../../../model/naming.js';
import { isPlainObject } from '../../../values/resolve.js';
import { unknownFlag } from '../input/problems.js';
import { refusesUnknownFlags, registeredIn, type ParsedArgv } from '../internals.js';
import { spellingsIn } from '../options/clashes.js';

/**
 * The unknown flags that a host app would miss or crash on: `--db.typo`, which our hidden `db` lets through a strict
 * app, and `--constructor`, on which yargs' validation throws a TypeError. The latter are taken out of `argv`.
 */
export function overlookedFlags(app: Argv, argv: ParsedArgv, outerKeys: readonly string[]): Problem[] {
  const names = Object.keys(argv).filter((key) => key in Object.prototype);
  for (const name of names) delete argv[name];
  if (outerKeys.length > 0 && refusesUnknownFlags(app)) {
    const known = spellingsIn(registeredIn(app));
    const visit = (name: string, value: unknown): void => {
      const isKnown = name.includes('.') && spellingsOf(name).some((spelling) => known.has(spelling));
      if (value === undefined || isKnown) return;
      if (!isPlainObject(value)) names.push(name);
      else for (const [key, inner] of Object.entries(value)) visit(`${name}.${key}`, inner);
    };
    for (const key of outerKeys) visit(key, argv[key]);
  }
  return names.map(unknownFlag);
}
