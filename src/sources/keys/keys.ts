// Matches the keys of a map to fields. The map may be a file, data or one item.
import { InputError } from '../../errors.js';
import { ensureIn } from '../../maps.js';
import type { Field } from '../../model/model.js';
import { CURLY_QUOTES } from '../../text/curly-quotes.js';
import { excerpt } from '../../text/echo.js';
import { MASK } from '../../text/mask.js';
import { didYouMean, findNearest } from '../../text/suggest.js';
import { isKeyed } from '../../values/collections.js';
import { describeTree, pairsOf, textOf, type Pair, type Tree } from '../../values/tree.js';
import { addressInKey, withoutSecretKeys } from '../addresses.js';
import { problemAt, type Entry, type Location } from '../entry.js';
import { partOf, type ParentEntry } from '../parts.js';
import type { Reporter } from '../report.js';
import type { FieldKeys, KeyIndex } from './key-index.js';

/** The context for reading the keys of a map. */
export interface KeyContext {
  readonly index: KeyIndex;
  readonly reporter: Reporter;
  /** If the map is an item of a collection, the path of that item. */
  readonly path?: string;
  /** Whether a key may be the text of a secret. */
  isSecret?(key: string): boolean;
  /** Called first for each unknown key. Returns whether it handled the key. */
  takesUnknown?(keys: readonly string[], location: Location): boolean;
}

export function expectedMapMessage(tree: Tree): string {
  const lacksSpace = typeof tree === 'string' && /^[\w-]+:[^\s/]/.test(tree);
  return `expected a map of settings, got ${describeTree(tree)}${lacksSpace ? '; put a space after the colon' : ''}`;
}

const STRAY_ANCHOR = 'what starts with & is read as an anchor, and is not part of the value; quote the value';

function takesMap({ type, items }: Field): boolean {
  return isKeyed(type) || type.item.kind === 'json' || (type.shape === 'scalar' && items !== undefined);
}

class KeyReader {
  readonly #whole: ParentEntry;
  readonly #context: KeyContext;
  /** What precedes each key in its path. */
  readonly #start: string;
  readonly entries: Entry[] = [];
  readonly #found = new Map<Field, { keys: readonly string[]; line: number | undefined }>();
  /** The keys that each `rest` field receives. */
  readonly #rest = new Map<Field, { pairs: Pair[]; line: number | undefined; isSecret?: boolean }>();
  readonly #unknown: { keys: readonly string[]; pair: Pair }[] = [];

  constructor(whole: ParentEntry, context: KeyContext) {
    this.#whole = whole;
    this.#context = context;
    this.#start = context.path ? `${context.path}.` : '';
  }

  visit(pairs: readonly Pair[], parents: readonly string[]): void {
    const seen = new Map<string, Pair>();
    for (const pair of pairs) {
      const keys = parents.length === 0 ? [pair.key] : [...parents, pair.key];
      const earlier = seen.get(pair.key);
      if (earlier) {
        const also = earlier.line ? `, also on line ${earlier.line}` : '';
        this.#report(pair, `duplicate key "${this.#formatKeys(keys)}"${also}; keep one`);
        continue;
      }
      seen.set(pair.key, pair);
      if (!this.#holdsAnchors(pair, keys)) this.#visitPair(pair, keys);
    }
  }

  reportUnknownKeys(): void {
    const { index, reporter, path = '' } = this.#context;
    const { unknownKeys = 'error' } = this.#whole.file ?? {};

    for (const { keys, pair } of this.#unknown) {
      if (pair.key === '$schema' || index.isUnderOtherCommand(keys)) continue;
      if (this.#context.takesUnknown?.(keys, { ...this.#locationOf(pair), key: this.#formatKeys(keys) }))
        continue;
      // A plug-in's key, such as `lintStaged`, may start with the name of a command.
      if (this.#keepInRest(keys, pair) || index.belongsToOtherCommand(keys)) continue;
      const list = unknownKeys === 'error' ? reporter.problems : reporter.warnings;
      if (unknownKeys === 'ignore' || !list.hasRoomFor(this.#whole.origin)) continue;
      const meant = this.#suggestExtends(keys) ?? index.suggest(keys);
      // YAML can define an anchor only under a key, so a file may have keys that are not settings.
      if (pair.hasUsedAnchor?.() && meant === undefined && !this.#isMisnamedSection(pair)) continue;
      list.add(
        problemAt(
          this.#locationOf(pair),
          path,
          `: unknown key "${this.#formatKeys(keys)}"${didYouMean(meant)}`,
        ),
      );
    }
    for (const [field, { pairs, line, isSecret }] of this.#rest)
      this.entries.push(this.#entryOf(field, field.keys, { key: '', value: { pairs }, line, isSecret }));
  }

  /** `_log: &log` and `x-log: &log` are conventional names for a key that holds anchors, and do not mean `log`. */
  #holdsAnchors({ key, hasUsedAnchor }: Pair, keys: readonly string[]): boolean {
    if (!hasUsedAnchor || !/^([._]|x[-_])|_$/i.test(key) || !hasUsedAnchor()) return false;
    // A setting may have such a name, as `x-frame-options` and `_id` are.
    const { index } = this.#context;
    return /^x/i.test(key) ? index.find(keys).length === 0 && !index.isSection(keys) : !index.hasExactly(key);
  }

  /** Whether a map such as `database: { host: &host x }` is a section of settings, and not a list of anchors. */
  #isMisnamedSection({ value, hasStrayAnchor }: Pair): boolean {
    if (hasStrayAnchor?.() === false) return false;
    const { index } = this.#context;
    const isValue = ({ key, hasUsedAnchor }: Pair): boolean =>
      !hasUsedAnchor || index.fieldsCalled(key).some((field) => !this.#found.has(field));
    const pairs = pairsOf(value) ?? [];
    return pairs.some(isValue) && !pairs.some((pair) => pairsOf(pair.value) && pair.hasUsedAnchor?.());
  }

  #suggestExtends([key = '', inner]: readonly string[]): string | undefined {
    const isTop = this.#whole.file?.allowsExtends && !this.#context.path && inner === undefined;
    return isTop ? findNearest(key.toLowerCase(), ['extends'], 1) : undefined;
  }

  /** Reports YAML that is valid but does not give the value that was meant. The keys of an item are checked later. */
  #checkYaml(
    { value, line, curlyQuotesAt, hasStrayAnchor }: Pair,
    keys: readonly string[],
    field: Field,
  ): void {
    const isLost = value === null || (field.secret && textOf(value) !== undefined);
    if (curlyQuotesAt !== undefined && (!field.items || typeof value === 'string'))
      this.#report({ line: curlyQuotesAt }, `${this.#formatKeys(keys)}: ${CURLY_QUOTES}`, field.path);
    else if (isLost && field.type.shape === 'scalar' && hasStrayAnchor?.())
      this.#report({ line }, `${this.#formatKeys(keys)}: ${STRAY_ANCHOR}`, field.path);
  }

  /** Gives an unknown key to the `rest` field of its class, if there is one. */
  #keepInRest(keys: readonly string[], pair: Pair): boolean {
    const { index, reporter, path = '' } = this.#context;
    const field = index.restField(keys.slice(0, -1));
    if (!field || index.isKeyOfOtherCommand(keys)) return false;
    const { unknownKeys = 'error' } = this.#whole.file ?? {};
    const isMisspeltSecret = index.isMisspeltSecret(keys);
    if (isMisspeltSecret && unknownKeys === 'error') return false;
    const rest = ensureIn(this.#rest, field, () => ({ pairs: [], line: pair.line }));
    this.#checkYaml(pair, keys, field);
    rest.pairs.push(pair);
    rest.isSecret ||= isMisspeltSecret || pair.isSecret || index.mayBeSecretOfOtherCommand(keys);
    const warns = unknownKeys !== 'ignore' && reporter.warnings.hasRoomFor(this.#whole.origin);
    const meant = warns ? (this.#suggestExtends(keys) ?? index.suggestSpelling(keys)) : undefined;
    if (meant)
      reporter.warn(
        this.#locationOf(pair),
        path,
        `: "${this.#formatKeys(keys)}" is not a setting${didYouMean(meant)}`,
      );
    return true;
  }

  /** Whether a map contains keys for fields, as `max: { timeout: 1 }` does for `--max-timeout`. */
  #hasNestedKeys(pairs: readonly Pair[], keys: readonly string[]): boolean {
    const { index } = this.#context;
    if (!index.isPrefixOfKey(keys)) return false;
    if (index.isSection(keys) || !index.restField(keys.slice(0, -1))) return true;
    // A plug-in's key may happen to be the first word of a flag.
    return pairs.some(
      ({ key }) => index.find([...keys, key]).length > 0 || index.isPrefixOfKey([...keys, key]),
    );
  }

  #isUnset(pair: Pair, field: Field): boolean {
    return (
      pair.value === null &&
      (pair.isUndefined === true || !(pair.isBlank ? field.options.nullable : field.takesNull))
    );
  }

  #visitPair(pair: Pair, keys: readonly string[]): void {
    const { index } = this.#context;
    const routes = index.find(keys);
    const route = routes[0];
    const inner = route && takesMap(route.field) ? undefined : pairsOf(pair.value);
    // Even an empty section turns its group on.
    if (route?.field.isToggle && (inner || pair.isBlank))
      this.#record(route, keys, { ...pair, value: 'true' });
    if (inner && (route ? index.isSection(keys) : this.#hasNestedKeys(inner, keys)))
      return this.visit(inner, keys);
    if (!route) return this.#visitOther(pair, keys);
    if (inner && index.belongsToOtherCommand(keys)) return;
    if (
      routes.length === 1 ||
      routes.every((other) => other === route || other.keys.join('.') === route.keys.join('.'))
    ) {
      for (const each of routes) this.#record(each, keys, pair);
      return;
    }
    const meanings = routes.map((each) => each.keys.join('.')).join(' or ');
    this.#report(pair, `the key "${this.#formatKeys(keys)}" is ambiguous; write ${meanings}`);
  }

  /**
   * Handles a key that is not the name of a field. It may be a group, an address such as `dbs.main.host`, or an unknown
   * key.
   */
  #visitOther(pair: Pair, keys: readonly string[]): void {
    const { index, reporter } = this.#context;
    if (index.isSection(keys)) {
      if (pair.value !== null)
        this.#report(pair, `${this.#formatKeys(keys)}: ${expectedMapMessage(pair.value)}`);
      return;
    }
    const find = (start: string): Field[] =>
      index.find([...keys.slice(0, -1), start]).map(({ field }) => field);
    const mayBeAddress =
      pair.key.includes('.') &&
      this.#whole.file?.unknownKeys !== 'ignore' &&
      reporter.problems.hasRoomFor(this.#whole.origin);
    const named = mayBeAddress ? addressInKey(pair.key, find) : undefined;
    if (!named) {
      this.#unknown.push({ keys, pair });
    } else if (pair.value !== null || (named.field.options.nullable && !pair.isUndefined)) {
      this.#checkYaml(pair, keys, named.field);
      const entry = { ...this.#entryOf(named.field, keys, pair), address: named.address };
      const references = this.#whole.file?.expander?.referencesIn(pair.value) ?? entry.references;
      this.entries.push(withoutSecretKeys({ ...entry, references }, named.field, named.address));
    }
  }

  #record({ field, renamedTo }: FieldKeys, keys: readonly string[], pair: Pair): void {
    if (pair.curlyQuotesAt ?? pair.hasStrayAnchor) this.#checkYaml(pair, keys, field);
    if (this.#isUnset(pair, field)) return;
    const earlier = this.#found.get(field);
    if (earlier) {
      const where = this.#formatKeys(earlier.keys) + (earlier.line ? ` on line ${earlier.line}` : '');
      return this.#report(
        pair,
        `${this.#formatKeys(keys)}: duplicate setting, also given as ${where}; keep one`,
        field.path,
      );
    }
    this.#found.set(field, { keys, line: pair.line });
    const entry = this.#entryOf(field, keys, pair);

    this.entries.push(renamedTo ? { ...entry, renamedTo } : entry);
  }

  #entryOf(field: Field, keys: readonly string[], { value, line, isSecret }: Pair): Entry {
    const entry = partOf(this.#whole, {
      field,
      type: field.type,
      tree: value,
      key: this.#pathOf(keys.length === 1 ? (keys[0] ?? '') : keys.join('.')),
      line,
    });
    return isSecret ? { ...entry, isSecret } : entry;
  }

  #pathOf(inner: string): string {
    return inner ? this.#start + inner : (this.#context.path ?? '');
  }

  /**
   * Formats keys for a message. A key is cut at the first space, `:` or `=`, because YAML reads the value in
   * `{token:abc}` as part of the key.
   */
  #formatKeys(keys: readonly string[]): string {
    const names = keys.map((key) =>
      this.#context.isSecret?.(key) ? MASK : key.replace(/[\s:=][^]*/, '...'),
    );
    return excerpt(this.#pathOf(names.join('.')), 120);
  }

  #locationOf({ line }: Pick<Pair, 'line'>): Location {
    const { origin, where, file } = this.#whole;
    return { origin, where, line: file && line };
  }

  #report(pair: Pick<Pair, 'line'>, text: string, path = ''): void {
    this.#context.reporter.report(this.#locationOf(pair), this.#pathOf(path), `: ${text}`);
  }
}

/** Converts a map's keys to entries, and reports unknown, duplicate and ambiguous keys. */
export function readKeys(tree: Tree, whole: ParentEntry, context: KeyContext): Entry[] {
  const pairs = tree === null ? [] : pairsOf(tree);
  if (!pairs) throw new InputError(expectedMapMessage(tree));
  const reader = new KeyReader(whole, context);
  reader.visit(pairs, []);
  reader.reportUnknownKeys();
  return reader.entries;
}
