import { declaredFields } from '../../decorators/declarations.js';
import { DefinitionError, InputError } from '../../errors.js';
import { MAX_NESTING, MAX_REPEATED, theLimit } from '../../limits.js';
import { publicName, read } from '../../model/instances/place.js';
import { isPlainObject } from '../../plain-object.js';
import { isPromise } from '../../values/custom.js';
import { typeOfValue } from '../../values/resolve.js';
import { Secret } from '../../values/secret.js';
import { nestingLimitError, type Tree } from '../../values/tree.js';

export class PromiseInData extends DefinitionError {}

/** A converted value, with its size after shared parts are expanded. */
interface Measured {
  readonly tree: Tree;
  readonly size: number;
  readonly height: number;
}

/** Converts a value such as a `Date`, `URL` or `Duration` to a string. Under Jest, it may come from another realm. */
function textOfObject(value: object): string | undefined {
  const { toJSON } = value as { toJSON?: () => unknown };
  const type = isPlainObject(value) ? undefined : typeOfValue(value);
  const text = typeof toJSON === 'function' && !ArrayBuffer.isView(value) ? toJSON.call(value) : undefined;
  if (typeof text === 'string') return text;
  return type?.shape === 'scalar' ? type.item.format(value) : undefined;
}

/** The entries of an object. For a decorated object, only its settings. */
export function keysAndValuesOf(value: object): [unknown, unknown][] {
  if (Symbol.iterator in value) {
    const members = [...(value as Iterable<unknown>)];
    return 'get' in value ? (members as [unknown, unknown][]) : members.map((member) => [undefined, member]);
  }
  const declared = [...declaredFields(value)].filter(([, { kind }]) => kind !== 'ignore');
  if (declared.length === 0) return Object.entries(value);
  return declared.map(([key, { access }]) => [publicName(key), read({ holder: value, key, access })]);
}

/** Converts a JavaScript value to a tree. Throws an `InputError` for a cycle, or if a limit is exceeded. */
export function dataToTree(root: unknown): Tree {
  // The promise is never awaited, so a rejection would end the process.
  if (isPromise(root)) root.then(undefined, () => undefined);
  const seen = new Map<object, Measured | undefined>();
  const leaf = (tree: Tree): Measured => ({ tree, size: 1, height: 0 });
  let count = 0;
  const countEntries = (more: number): void => {
    count += more;
    if (count > MAX_REPEATED)
      throw new InputError(`the data has more than ${theLimit(MAX_REPEATED)} entries`);
  };

  const convertObject = (data: object, depth: number): Measured => {
    const literal = textOfObject(data);
    if (literal !== undefined) return leaf({ literal, data });
    const isCollection =
      Array.isArray(data) || /^\[object (Map|Set)]$/.test(Object.prototype.toString.call(data));
    if (Symbol.iterator in data && !isCollection) return leaf({ data });
    if (depth >= MAX_NESTING) throw nestingLimitError('the data');
    const whole = { size: 1, height: 1 };
    const convertMember = (value: unknown): Tree => {
      const { tree, size, height } = convert(value, depth + 1);
      whole.size += size;
      whole.height = Math.max(whole.height, height + 1);
      return tree;
    };
    if (isCollection && !('get' in data)) {
      countEntries(Array.isArray(data) ? data.length : (data as Set<unknown>).size);
      const items = Array.from(data as Iterable<unknown>, convertMember);
      return { ...whole, tree: { data, items } };
    }
    const members = keysAndValuesOf(data);
    countEntries(members.length);
    const pairs = members.map(([key, value]) => ({
      key: String(key),
      value: convertMember(value),
      isUndefined: value === undefined,
      isSecret:
        value instanceof Secret || (Array.isArray(value) && value.some((each) => each instanceof Secret)),
    }));
    return { ...whole, tree: { data, pairs } };
  };

  const convert = (data: unknown, depth: number): Measured => {
    if (data === undefined || data === null || typeof data === 'string') return leaf(data ?? null);
    if (data instanceof Secret) return convert(data.reveal(), depth);
    if (isPromise(data)) throw new PromiseInData('the data is or holds a promise; await it first');
    if (typeof data === 'number' || typeof data === 'bigint' || typeof data === 'boolean')
      return leaf({ literal: String(data), data });
    if (typeof data !== 'object') return leaf({ data });
    const known = seen.get(data);
    if (!known && seen.has(data)) throw new InputError('the data contains itself; break the cycle');
    if (known) {
      if (depth + known.height > MAX_NESTING) throw nestingLimitError('the data');
      countEntries(known.size);
      return known;
    }
    seen.set(data, undefined);
    try {
      seen.set(data, convertObject(data, depth));
    } catch (error) {
      seen.delete(data);
      // An instance may contain itself, or anything else. It can still be used whole, by `types.json()`.
      if (depth === 0 || Array.isArray(data) || isPlainObject(data) || count > MAX_REPEATED) throw error;
      seen.set(data, leaf({ data }));
    }
    return seen.get(data) as Measured;
  };
  return convert(root, 0).tree;
}
