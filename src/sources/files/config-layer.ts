import { Refusal } from '../../errors.js';
import type { Field } from '../../model/model.js';
import { excerpt, quote } from '../../text/echo.js';
import { didYouMean } from '../../text/suggest.js';
import { isKeyed, type Entry } from '../../values/collections.js';
import type { Candidate, Layer, Raw } from '../source.js';
import type { KeyIndex, Route } from './key-index.js';
import { pairsOf, type Pair, type Tree } from './tree.js';
import type { UserFile } from './user-file.js';

function kindOf(tree: Tree): string {
  if (tree === null) return 'null';
  return typeof tree === 'string' ? 'a single value' : 'items' in tree ? 'a list' : 'a map';
}

function itemText(tree: Tree): string {
  if (typeof tree === 'string') return tree;
  throw new Refusal(`expected each item to be a single value, but one is ${kindOf(tree)}`);
}

function mapEntries(pairs: readonly Pair[], field: Field): Entry[] {
  const keys = new Set<string>();
  return pairs.flatMap(({ key, line, value }): Entry[] => {
    if (keys.has(key))
      throw new Refusal(`duplicate key ${field.secret ? '' : `${quote(key)} `}on line ${line}; keep one`);
    keys.add(key);
    return value === null ? [] : [[key, itemText(value)]];
  });
}

/** Text is read as a flag's would be. The items of a list or map are taken as they stand. */
function rawOf(tree: NonNullable<Tree>, field: Field): Raw {
  const { type } = field;
  if (typeof tree === 'string') return { texts: [tree] };
  if ('items' in tree && type.shape === 'list')
    return { entries: tree.items.map((item) => ['', itemText(item)]) };
  if ('pairs' in tree && isKeyed(type)) return { entries: mapEntries(tree.pairs, field) };
  const expected = type.shape === 'scalar' ? 'a single value' : isKeyed(type) ? 'a map' : 'a list';
  throw new Refusal(`expected ${expected}, got ${kindOf(tree)}`);
}

/** Cut where it stops looking like a name: in `{token:abc}`, YAML takes the value for part of the key. */
function shown(keys: readonly string[]): string {
  return excerpt(keys.map((key) => key.replace(/[\s:=][^]*/, '...')).join('.'), 120);
}

/** Finds each field's value in a file's tree, and reports the keys that mean nothing or too much. */
export function configLayer(root: Tree, index: KeyIndex, file: UserFile): Layer {
  const found = new Map<Field, { candidate: Candidate; where: string }>();

  const record = ({ field, renamedTo }: Route, keys: readonly string[], { line, value }: Pair): void => {
    if (value === null) return;
    const key = excerpt(keys.join('.'), 120);
    const earlier = found.get(field)?.where;
    if (earlier)
      return file.report(`${key}: duplicate setting, also given as ${earlier}; keep one`, line, field.path);
    const candidate = {
      origin: file.origin,
      label: `${file.at(line)}: ${key}`,
      renamedTo,
      read: () => rawOf(value, field),
    };
    found.set(field, { candidate, where: line === undefined ? key : `${key} on line ${line}` });
  };

  const reportUnknown = (keys: readonly string[], { key, line, anchored }: Pair): void => {
    if (file.exhausted || key === '$schema' || index.belongsToOtherCommand(keys)) return;
    const meant = index.suggest(keys);
    if (meant !== undefined || !anchored?.())
      file.report(`unknown key "${shown(keys)}"${didYouMean(meant)}`, line);
  };

  const visit = (pairs: readonly Pair[], parents: readonly string[]): void => {
    const lines = new Map<string, number | undefined>();
    for (const pair of pairs) {
      const { key, line, value } = pair;
      const keys = [...parents, key];
      if (lines.has(key)) {
        file.report(`duplicate key "${shown(keys)}", also on line ${lines.get(key)}; keep one`, line);
        continue;
      }
      lines.set(key, line);
      const routes = index.find(keys);
      const [route] = routes;
      const inner = pairsOf(value);
      const takesMap = route !== undefined && isKeyed(route.field.type);
      if (inner && !takesMap && (route ? index.isSection(keys) : index.leadsOn(keys))) {
        visit(inner, keys);
      } else if (!route) {
        if (!index.isSection(keys)) reportUnknown(keys, pair);
        else if (value !== null)
          file.report(`${shown(keys)}: expected a map of settings, got ${kindOf(value)}`, line);
      } else if (inner && !takesMap && index.belongsToOtherCommand(keys)) {
        continue;
      } else if (routes.every((other) => other.keys.join('.') === route.keys.join('.'))) {
        routes.forEach((each) => record(each, keys, pair));
      } else {
        const meanings = routes.map((each) => each.keys.join('.')).join(' or ');
        file.report(`the key "${shown(keys)}" is ambiguous; write ${meanings}`, line);
      }
    }
  };

  if (root !== null && !pairsOf(root)) throw new Refusal(`expected a map of settings, got ${kindOf(root)}`);
  visit(pairsOf(root) ?? [], []);
  return {
    candidatesFor(field) {
      const candidate = found.get(field)?.candidate;
      return candidate ? [candidate] : [];
    },
  };
}
