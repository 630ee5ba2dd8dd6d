// Converts a single value, or a list or map of single values.
import { directoryOfFile } from '../../directories.js';
import { InputError } from '../../errors.js';
import { MAX_BAD_ITEMS } from '../../limits.js';
import { checkRange } from '../../model/checks/constraints.js';
import { copyDefault } from '../../model/mapping/defaults.js';
import { KNOWN_KEYS } from '../../model/names/addresses.js';
import { firstStep, KnownKeys } from '../../sources/addresses.js';
import { dataToTree } from '../../sources/data/data.js';
import { expandedContent, writtenContent, type Entry, type Location } from '../../sources/entry.js';
import { excerpt } from '../../text/echo.js';
import { MASK } from '../../text/mask.js';
import {
  entriesOf,
  fromEntries,
  isKeyed,
  listFrom,
  memberTypeOf,
  type Keyed,
} from '../../values/collections.js';
import { convertItem, membersIn, singleIn, type Member } from '../../values/members.js';
import { mergeablePairs, mergeTrees, pairsOf, textOf, type Pair, type Tree } from '../../values/tree.js';
import { mergesDeeply } from '../merge/precedence.js';
import { attempt, locationOfDefault, reject, type Setting } from '../setting.js';
import { checkIsMeant, checkSplit } from './mistakes.js';

/**
 * A member of a collection, with the entry that it came from. `isExpanded` tells whether its `${NAME}` references are
 * already replaced.
 */
interface MemberInEntry extends Member {
  readonly entry: Entry;
  readonly isExpanded: boolean;
}

function convertAndCheck(setting: Setting, tree: Tree, entry: Entry): unknown {
  const { type, field, secret } = setting;
  const { origin } = entry;
  if (tree === null && field.options.nullable) return null;
  if (secret) setting.texts?.push(textOf(tree) ?? '');
  const directory =
    type.item.isRelative && origin.kind === 'file' ? directoryOfFile(origin.name) : entry.base;
  const value = convertItem(tree, type, directory);
  checkIsMeant(setting, tree, entry);
  return checkRange(field, value);
}

/** A default path is resolved only when it is used. An empty path means that there is none. */
function resolveDefaultItem(setting: Setting, item: unknown): unknown {
  const { type } = setting;
  if (!type.item.isRelative || !item || item === true) return item;
  return attempt(setting, locationOfDefault(setting), () => type.item.parse(item as string));
}

/** Merges JSON data under `deepMerge`. It stops at the first value that is not a map. */
function mergeJson(setting: Setting, top: Tree): Tree {
  const { used, type, fallback, keepsDefault } = setting;
  const trees = [top];
  for (const entry of used.slice(1)) {
    if (pairsOf(trees[0] ?? null))
      trees.unshift(attempt(setting, entry, () => singleIn(expandedContent(entry), type)) ?? null);
  }
  return trees.reduce(mergeTrees, keepsDefault ? dataToTree(fallback) : null);
}

function convertSingle(setting: Setting): unknown {
  const { used, type, fallback } = setting;
  const effective = used[0];
  if (!effective) return resolveDefaultItem(setting, copyDefault(fallback, type));
  try {
    const tree = singleIn(expandedContent(effective), type);
    return convertAndCheck(setting, mergesDeeply(setting) ? mergeJson(setting, tree) : tree, effective);
  } catch (error) {
    reject(setting, effective, error);
    return undefined;
  }
}

/** Calls `take` with each member of a whole value, and stops after too many invalid members. */
function forEachMember(setting: Setting, entry: Entry, take: (member: MemberInEntry) => void): void {
  const most = setting.inputErrors.length + MAX_BAD_ITEMS;
  attempt(setting, entry, () => {
    const content = writtenContent(entry);
    const isExpanded = !('tree' in content) || typeof content.tree === 'string';
    const raw = isExpanded ? expandedContent({ ...entry, content }) : content;
    checkSplit(raw, setting.field.split);
    for (const { key, tree, line } of membersIn(
      raw,
      setting.type,
      setting.field.split,
      setting.field.options.nullable,
    )) {
      if (setting.inputErrors.length >= most) break;
      take({ key, tree, line, entry, isExpanded });
    }
  });
}

function expandMember({ entry, tree, line, isExpanded }: MemberInEntry): Tree {
  return isExpanded ? tree : (entry.file?.expander?.expandPart(tree, line) ?? tree);
}

/** The location of a member. It includes the member's key where the value alone may not identify it. */
function locationOf(
  { type, path, secret }: Setting,
  { entry, key, line, isExpanded }: MemberInEntry,
  index: number,
): Location {
  const isInFile = entry.file !== undefined && !isExpanded;
  const isNamed = !entry.address && (type.item.kind === 'json' || (isInFile && key !== undefined));
  const name = key === undefined ? index : secret ? MASK : key;
  return {
    ...entry,
    line: (isInFile ? line : undefined) ?? entry.line,
    key: isNamed ? `${entry.key ?? path}.${name}` : entry.key,
  };
}

/** Returns `undefined` for a member that is rejected. */
function convertMember(setting: Setting, found: MemberInEntry, index: number): unknown {
  const tree = attempt(setting, found.entry, () => expandMember(found));
  try {
    return tree === undefined ? undefined : convertAndCheck(setting, tree, found.entry);
  } catch (error) {
    reject(setting, locationOf(setting, found, index), error);
    return undefined;
  }
}

function defaultsOf({ keepsDefault, fallback, type }: Setting): Keyed<unknown>[] {
  return keepsDefault ? entriesOf(copyDefault(fallback, type), type.shape) : [];
}

function convertList(setting: Setting): unknown {
  const items = defaultsOf(setting).map(([, item]) => resolveDefaultItem(setting, item));
  for (const entry of setting.used.toReversed()) {
    const start = items.length;
    forEachMember(setting, entry, (found) => items.push(convertMember(setting, found, items.length - start)));
  }
  return setting.inputErrors.length > 0 ? undefined : listFrom(items, setting.type);
}

/**
 * Turns `log.strict` into `strict` inside `log`, if lower sources have a map `log`. `find` returns their value for a
 * key.
 */
function nestAddress(key: string, value: Tree, find: (key: string) => Tree | undefined): Pair {
  if (find(key) !== undefined) return { key, value };
  for (let dot = key.lastIndexOf('.'); dot > 0; dot = key.lastIndexOf('.', dot - 1)) {
    const pairs = mergeablePairs(find(key.slice(0, dot)) ?? null);
    if (!pairs) continue;
    const inner = nestAddress(
      key.slice(dot + 1),
      value,
      (name) => pairs.find((pair) => pair.key === name)?.value,
    );
    return { key: key.slice(0, dot), value: { pairs: [inner] } };
  }
  return { key, value };
}

function newKeyError({ field, secret }: Setting, key: string): InputError {
  const example = `${field.variables[0]}=${secret ? 'key' : excerpt(key)}=...`;
  return new InputError(
    `a variable's name cannot show how a new key is spelled; write the key itself, as in ${example}`,
  );
}

/** Finds the effective value of each key first, because overridden values are not converted. */
function convertMap(setting: Setting): unknown {
  const { type, used } = setting;
  const values = new Map(defaultsOf(setting));
  const effectiveOnes = new Map<string, MemberInEntry>();
  const keys = new KnownKeys();
  const isDeep = setting.deepMerge !== false && type.item.kind === 'json';
  const treeAt = (key: string): Tree =>
    effectiveOnes.has(key) ? (effectiveOnes.get(key)?.tree ?? null) : dataToTree(values.get(key));
  const take = (found: MemberInEntry): void => {
    const { key = '' } = found;
    const below = isDeep ? treeAt(key) : null;
    effectiveOnes.set(
      key,
      mergeablePairs(below)
        ? { ...found, tree: mergeTrees(below, expandMember(found)), isExpanded: true }
        : found,
    );
    if (!values.has(key)) values.set(key, undefined);
  };
  for (const entry of used.toReversed()) {
    const { address } = entry;
    if (!address) forEachMember(setting, entry, take);
    else {
      if (address.notation.foldsKeys) for (const key of values.keys()) keys.add(key);
      attempt(setting, entry, () => {
        const { key } = firstStep(entry, address, type, [keys]);
        if (address.notation === KNOWN_KEYS && !values.has(key)) throw newKeyError(setting, key);
        const tree = singleIn(expandedContent(entry), memberTypeOf(type));
        const pair = isDeep
          ? nestAddress(key, tree, (start) => (values.has(start) ? treeAt(start) : undefined))
          : { key, value: tree };
        take({ key: pair.key, tree: pair.value, entry, isExpanded: true });
      });
    }
  }
  const most = setting.inputErrors.length + MAX_BAD_ITEMS;
  for (const [key, value] of values) {
    const found = effectiveOnes.get(key);
    if (setting.inputErrors.length >= most) break;
    values.set(key, found ? convertMember(setting, found, 0) : resolveDefaultItem(setting, value));
  }
  return fromEntries([...values], type);
}

/** Converts a setting that contains no objects and no nested collections. */
export function convertValues(setting: Setting): unknown {
  const { type, used, fallback } = setting;
  if (setting.secret) setting.texts = [];
  if (type.shape === 'scalar') return convertSingle(setting);
  if (used.length === 0 && (fallback === undefined || fallback === null)) return fallback;
  return isKeyed(type) ? convertMap(setting) : convertList(setting);
}
