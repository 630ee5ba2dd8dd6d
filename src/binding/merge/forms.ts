// Reads a whole object in any of its forms: a section, JSON, a string for `static parse`, or the name of a variant.
import { DEFAULT, DefinitionError, InputError } from '../../errors.js';
import { holdsSecrets } from '../../model/model.js';
import { isPlainObject } from '../../plain-object.js';
import { keysAndValuesOf, dataToTree } from '../../sources/data/data.js';
import { locationText, type Entry } from '../../sources/entry.js';
import { expectedMapMessage } from '../../sources/keys/keys.js';
import { openEntry } from '../../sources/parts.js';
import { isEqual } from '../../values/equality.js';
import { readJsonText } from '../../values/json.js';
import { isJsonObject, singleIn } from '../../values/members.js';
import { hasShortForm } from '../../values/scalar.js';
import { isData, pairsOf, textOf, type Tree } from '../../values/tree.js';
import type { Setting } from '../setting.js';

/** An entry that gives a whole object, with its value as a map of settings. */
export interface ObjectEntry {
  readonly entry: Entry;
  readonly tree: Tree;
  /** The instance, if `static parse` or the program created one. The tree then contains only its changed fields. */
  readonly instance?: object;
}

function parseShortForm(text: string, { type, field }: Setting): unknown {
  try {
    return type.item.parse(text);
  } catch (error) {
    // The text may hold the secret of one of the fields.
    throw error instanceof InputError && holdsSecrets(field) ? new InputError(error.withoutInput) : error;
  }
}

function fromInstance(made: unknown, opened: Entry, { field, type }: Setting): ObjectEntry {
  const entry = { ...opened, where: locationText(opened), line: undefined, key: undefined, file: undefined };
  if (isPlainObject(made)) return { entry, tree: dataToTree(made) };
  if (!type.item.parser || !(made instanceof type.item.parser)) {
    throw new DefinitionError(`${field.declaredAs}: static parse must return an instance of its class`);
  }
  const fresh = new Map(keysAndValuesOf(field.items?.target ?? {}));
  const changed = keysAndValuesOf(made).filter(([key, value]) => !isEqual(value, fresh.get(key)));
  return { entry, tree: dataToTree(Object.fromEntries(changed)), instance: made };
}

/** Reads an entry that gives a whole object. */
export function readObjectEntry(given: Entry, setting: Setting): ObjectEntry {
  const { item } = setting.type;
  const entry = openEntry(given);
  const tree = singleIn(entry.content, setting.type);
  if (item.parser && isData(tree) && tree.data instanceof item.parser)
    return fromInstance(tree.data, entry, setting);
  if (pairsOf(tree)) return { entry, tree };
  const text = textOf(tree);
  if (text !== undefined && (hasShortForm(item) ? isJsonObject(text) : /^\s*\{/.test(text))) {
    return { entry, tree: readJsonText(text) };
  }
  if (text === undefined || !hasShortForm(item)) throw new InputError(expectedMapMessage(tree));
  if (item.variants) return { entry, tree: { pairs: [{ key: item.variants.key, value: text }] } };
  return fromInstance(parseShortForm(text, setting), entry, setting);
}

/** A default that is a plain object is read in the same way as a data source. */
export function defaultAsData({ field, fallback, path }: Setting): Entry | undefined {
  if (!isPlainObject(fallback)) return undefined;
  const content = (): { tree: Tree } => ({ tree: dataToTree(fallback) });
  return {
    origin: DEFAULT,
    where: 'the default',
    key: path,
    field,
    content,
    rank: Number.MAX_SAFE_INTEGER,
    order: 0,
  };
}
