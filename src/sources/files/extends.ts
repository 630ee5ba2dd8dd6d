// Reads the key `extends` of a config file.
import { absolutePath } from '../../directories.js';
import { catchInvalid, InputError, messageOf } from '../../errors.js';
import { quote } from '../../text/echo.js';
import { requireSync } from '../../values/custom.js';
import { listOf, pairNamed, pairsOf, textOf, type Pair, type Tree } from '../../values/tree.js';
import type { Location } from '../entry.js';
import type { ParentEntry } from '../parts.js';
import type { ConfigFileOptions } from './file-options.js';

/** A config that another one extends, with the location of its name. */
export interface Base extends Location {
  /** The name of a file or package, or a map of settings. */
  readonly tree: Tree;
}

/** Removes `extends` from a file's tree. A config that is only a string extends that name. */
export function takeExtends(tree: Tree, whole: ParentEntry): { rest: Tree; bases: Base[] } {
  const pairs = pairsOf(tree);
  const pair: Pair | undefined =
    typeof tree === 'string' ? { key: 'extends', value: tree } : pairNamed(tree, 'extends');
  if (!pair) return { rest: tree, bases: [] };
  const { items, lines } = listOf(pair.value) ?? { items: pair.value === null ? [] : [pair.value] };
  const bases = items.map((item, i) => {
    const line = lines?.[i] ?? pair.line;
    // The values in a map are expanded later, when they are used.
    const expanded = pairsOf(item) ? item : (whole.file?.expander?.expandPart(item, line) ?? item);
    return { origin: whole.origin, where: whole.where, line, key: 'extends', tree: expanded };
  });
  return { rest: { pairs: pairs?.filter((each) => each !== pair) ?? [] }, bases };
}

function checkName(name: unknown, expected: string): string {
  if (typeof name === 'string' && name !== '' && !name.includes('\0')) return name;
  throw new InputError(expected);
}

/** The name of a base, after the program's function for `extends`. Throws an `InputError`. */
export function nameOfBase({ tree, origin }: Base, { extends: rename }: ConfigFileOptions): string {
  const name = checkName(textOf(tree), 'expected the name of a file or package, or a list of them');
  if (typeof rename !== 'function') return name;
  let renamed: unknown;
  try {
    renamed = rename(name, absolutePath(origin.name));
  } catch (error) {
    throw Object.assign(new InputError(`${quote(name)} cannot be resolved: `), { thrown: messageOf(error) });
  }
  return checkName(
    requireSync(renamed, 'configFile: extends'),
    `${quote(name)} cannot be resolved: the program gave no name for it`,
  );
}

/** Reads the base of a file that is a single string. An error does not repeat that string. */
export function withoutNameInError<T>(read: () => T): T {
  return catchInvalid(read, () => {
    throw new InputError(
      'the file is a single string, and that is not the name of a config that it can extend; write settings as key: value',
    );
  });
}
