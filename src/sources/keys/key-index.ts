import { appendTo, ensureIn } from '../../maps.js';
import { NAMELESS } from '../../model/commands.js';
import { holdsSecrets, type Field, type Model, type Names } from '../../model/model.js';
import { foldKeys } from '../../model/names/folding.js';
import { wordsOf } from '../../model/names/renamers.js';
import { findNearest } from '../../text/suggest.js';
import { addressInKey } from '../addresses.js';
import { NO_OTHER_COMMANDS, type OtherCommands } from '../source.js';

/** One way to write the key of a field. */
export interface FieldKeys {
  readonly field: Field;
  /** The nested keys, which use the names of the fields. */
  readonly keys: readonly string[];
  /** The names of the commands, followed by the name of the flag. */
  readonly flagKeys: readonly string[];
  /** The field's current key, if this is a former one. */
  readonly renamedTo: string | undefined;
}

/** `['a', 'b']` gives `a` and `ab`. */
function startsOf(keys: readonly string[]): string[] {
  return keys.map((_, i) => foldKeys(keys.slice(0, i + 1)));
}

function startsWithWords(keys: readonly string[], start: readonly string[]): boolean {
  const words = keys.flatMap(wordsOf);
  const wanted = foldKeys(start);
  let seen = '';
  for (const word of words) {
    seen += word;
    if (seen === wanted) return true;
  }
  return false;
}

/** Finds the field that a config key refers to. */
export class KeyIndex {
  readonly #otherCommands: OtherCommands;
  #knownOthers: KeyIndex | undefined;
  readonly #routes = new Map<string, FieldKeys[]>();
  /** Groups and commands. */
  readonly #sections = new Set<string>();
  /** Caches `find` for single keys, because each item of a list repeats the same lookups. */
  readonly #answers = new Map<string, readonly FieldKeys[]>();
  readonly #all: FieldKeys[] = [];
  /** The field with `rest`, by the key of its group. */
  readonly #restFields = new Map<string, Field>();
  /** Every start of a flag's name, such as `max` of `max-timeout`. They are needed only for an unknown key. */
  #stems: Set<string> | undefined;

  constructor(
    objects: readonly { readonly model: Model; readonly commandPath: readonly string[] }[],
    otherCommands = NO_OTHER_COMMANDS,
  ) {
    this.#otherCommands = otherCommands;
    for (const { model, commandPath } of objects) {
      const top = [...commandPath, ...(model.groups[0]?.prefix ?? [])];
      for (const group of model.groups) {
        const starts = [...startsOf([...top, ...group.keys]), ...startsOf([...commandPath, ...group.prefix])];
        for (const start of starts) this.#sections.add(start);
      }
      const add = (field: Field, { keys, name }: Names, renamedTo?: string): void =>
        this.#add({ field, keys: top.concat(keys), flagKeys: commandPath.concat(name), renamedTo });
      for (const field of model.fields) {
        if (field.options.rest) {
          this.#restFields.set(foldKeys([...top, ...field.group.keys]), field);
          const flattened = foldKeys([...commandPath, ...field.group.prefix]);
          if (!this.#restFields.has(flattened)) this.#restFields.set(flattened, field);
          continue;
        }
        add(field, field);
        field.former.forEach((names) => add(field, names, top.concat(field.keys).join('.')));
      }
    }
  }

  /** The routes that `keys` may refer to. If there are several, the one with the closest spelling is chosen. */
  find(keys: readonly string[]): readonly FieldKeys[] {
    const key = keys.length === 1 ? keys[0] : undefined;
    const known = key === undefined ? undefined : this.#answers.get(key);
    if (known) return known;
    const routes = this.#search(keys);
    if (key !== undefined && routes.length > 0) this.#answers.set(key, routes);
    return routes;
  }

  #search(keys: readonly string[]): readonly FieldKeys[] {
    const routes = this.#routes.get(foldKeys(keys)) ?? [];
    if (routes.length < 2) return routes;
    const byLevel = (path: readonly string[]): string => path.map((key) => foldKeys([key])).join('.');
    const tests = [
      (route: FieldKeys) => route.keys.join('.') === keys.join('.'),
      (route: FieldKeys) => route.flagKeys.join('.') === keys.join('.'),
      (route: FieldKeys) => byLevel(route.keys) === byLevel(keys),
    ];
    return tests.map((test) => routes.filter(test)).find((found) => found.length > 0) ?? routes;
  }

  /** Whether a field or group has exactly this name. */
  hasExactly(key: string): boolean {
    return this.#all.some(({ keys, flagKeys }) => keys.includes(key) || flagKeys.includes(key));
  }

  /** The fields in any group whose own name is `key`. */
  fieldsCalled(key: string): Field[] {
    return this.#all.flatMap(({ field, keys }) =>
      foldKeys(keys.slice(-1)) === foldKeys([key]) ? field : [],
    );
  }

  /** The field that receives the unknown keys of a section. */
  restField(keys: readonly string[]): Field | undefined {
    return this.#restFields.get(foldKeys(keys));
  }

  /** The known key that `keys` is probably a misspelling of. */
  suggestSpelling(keys: readonly string[]): string | undefined {
    const near = this.#findNear(keys, [...this.#routes.keys()]);
    return near === undefined ? undefined : this.suggest(keys);
  }

  isSection(keys: readonly string[]): boolean {
    return this.#sections.has(foldKeys(keys));
  }

  /** Whether a known key starts with these keys. */
  isPrefixOfKey(keys: readonly string[]): boolean {
    if (this.isSection(keys)) return true;
    this.#stems ??= new Set(
      this.#all.flatMap(({ flagKeys }) => startsOf(flagKeys.flatMap(wordsOf).slice(0, -1))),
    );
    return this.#stems.has(foldKeys(keys));
  }

  /**
   * Whether a key is the name of a command that was not chosen, or is nested under that name. A command without a name
   * has its keys beside those of its parent.
   */
  isUnderOtherCommand(keys: readonly string[]): boolean {
    const starts = startsOf(keys.flatMap((key) => key.split('.')));
    return this.#otherCommands.paths.some((path) =>
      path.at(-1) === NAMELESS
        ? this.#others.find(keys).length > 0 || this.#others.isSection(keys)
        : starts.includes(foldKeys(path)),
    );
  }

  /** Also accepts a flat key that starts with the name of such a command, as `lint-fix` does. */
  belongsToOtherCommand(keys: readonly string[]): boolean {
    return this.#otherCommands.paths.some((path) => startsWithWords(keys, path));
  }

  /** Whether a command that was not chosen has a setting with this key, or with keys under it. */
  isKeyOfOtherCommand(keys: readonly string[]): boolean {
    if (!this.belongsToOtherCommand(keys)) return false;
    const others = this.#others;
    const find = (start: string): Field[] =>
      others.find([...keys.slice(0, -1), start]).map(({ field }) => field);
    return (
      others.find(keys).length > 0 || others.isPrefixOfKey(keys) || !!addressInKey(keys.at(-1) ?? '', find)
    );
  }

  /** Whether an unknown key may be meant for a secret of a command that was not chosen. */
  mayBeSecretOfOtherCommand(keys: readonly string[]): boolean {
    if (!this.belongsToOtherCommand(keys)) return false;
    const { unmapped } = this.#otherCommands.describe();
    return unmapped.some((path) => startsWithWords(keys, path)) || this.#others.isMisspeltSecret(keys);
  }

  /** Whether `keys` is probably a misspelling of a secret, or of a group or field that contains one. */
  isMisspeltSecret(keys: readonly string[]): boolean {
    const secrets = this.#all.filter(({ field }) => holdsSecrets(field));
    const meant = secrets.length > 0 ? this.suggestSpelling(keys) : undefined;
    return meant !== undefined && secrets.some((route) => startsOf(route.keys).includes(foldKeys([meant])));
  }

  /** Suggests a known key: one with a similar spelling, or one with the same last part in another group. */
  suggest(keys: readonly string[]): string | undefined {
    const current = [...this.#routes].filter(([, [route]]) => !route?.renamedTo && !route?.field.hidden);
    const near = this.#findNear(
      keys,
      current.map(([key]) => key),
    );
    const last = foldKeys(keys.slice(-1));
    const route = current.find(([key, [route]]) =>
      near === undefined ? foldKeys(route?.keys.slice(-1) ?? []) === last : key === near,
    )?.[1][0];
    return route?.keys.join('.') ?? near;
  }

  /** The keys of the enclosing sections are right, so they are not suggested and allow no further edits. */
  #findNear(keys: readonly string[], known: readonly string[]): string | undefined {
    const parent = foldKeys(keys.slice(0, -1));
    const most = Math.min(2, Math.floor(foldKeys(keys.slice(-1)).length / 3));
    return findNearest(
      foldKeys(keys),
      [...known, ...this.#sections].filter((key) => key !== parent),
      most,
    );
  }

  get #others(): KeyIndex {
    return (this.#knownOthers ??= new KeyIndex(this.#otherCommands.describe().objects));
  }

  #add(route: FieldKeys): void {
    this.#all.push(route);
    this.#addUnder(foldKeys(route.keys), route);
    this.#addUnder(foldKeys(route.flagKeys), route);
  }

  #addUnder(key: string, route: FieldKeys): void {
    if (!this.#routes.get(key)?.some(({ field }) => field === route.field))
      appendTo(this.#routes, key, route);
  }
}

const itemIndexes = new WeakMap<Model, KeyIndex>();

/** The index of an item's class. */
export function ensureItemIndex(model: Model): KeyIndex {
  return ensureIn(itemIndexes, model, () => new KeyIndex([{ model, commandPath: [] }]));
}
