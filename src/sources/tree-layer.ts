import { Refusal } from '../errors.js';
import type { Field } from '../model/model.js';
import { excerpt } from '../text/echo.js';
import { didYouMean } from '../text/suggest.js';
import { isKeyed } from '../values/collections.js';
import { kindOf, pairsOf, type Pair, type Tree } from '../values/tree.js';
import { holdsAnchors, isMarkedHolder } from './anchor-holders.js';
import type { Document } from './document.js';
import { referencesIn } from './expander.js';
import type { KeyIndex, Route } from './key-index.js';
import type { Candidate, Layer } from './source.js';

/** Cut where it stops looking like a name: in `{token:abc}`, YAML takes the value for part of the key. */
function shown(keys: readonly string[]): string {
  return excerpt(keys.map((key) => key.replace(/[\s:=][^]*/, '...')).join('.'), 120);
}

function notASection(tree: Tree): string {
  const lacksSpace = typeof tree === 'string' && /^[\w-]+:[^\s/]/.test(tree);
  return `expected a map of settings, got ${kindOf(tree)}${lacksSpace ? '; put a space after the colon' : ''}`;
}

/** Finds each field's value in a file's tree, and reports the keys that mean nothing or too much. */
export function treeLayer(root: Tree, index: KeyIndex, file: Document): Layer {
  const unknown: [string[], Pair][] = [];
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
      document: file,
      variables: file.options.expander && referencesIn(value),
      renamedTo,
      read: () => ({ tree: value }),
    };
    found.set(field, { candidate, where: line === undefined ? key : `${key} on line ${line}` });
  };

  const reportUnknown = (keys: readonly string[], pair: Pair): void => {
    const word = (): string | undefined => {
      if (pair.key === '$schema' || index.belongsToOtherCommand(keys)) return undefined;
      const meant = index.suggest(keys);
      const isUnset = (key: string): boolean => index.fieldsCalled(key).some((field) => !found.has(field));
      if (meant === undefined && holdsAnchors(pair, isUnset)) return undefined;
      return `unknown key "${shown(keys)}"${didYouMean(meant)}`;
    };
    file.reportUnknownKey(word, pair.line, '');
  };

  const visit = (pairs: readonly Pair[], parents: readonly string[]): void => {
    const lines = new Map<string, number | undefined>();
    for (const pair of pairs) {
      const { key, line, value } = pair;
      const keys = [...parents, key];
      if (lines.has(key)) {
        file.report(
          `duplicate key "${shown(keys)}"${line ? `, also on line ${lines.get(key)}` : ''}; keep one`,
          line,
        );
        continue;
      }
      lines.set(key, line);
      const routes = index.find(keys);
      if (isMarkedHolder(pair, keys, index)) continue;
      const [route] = routes;
      const inner = pairsOf(value);
      const takesMap = route !== undefined && isKeyed(route.field.type);
      if (inner && !takesMap && (route ? index.isSection(keys) : index.leadsOn(keys))) {
        visit(inner, keys);
      } else if (!route) {
        if (!index.isSection(keys)) unknown.push([keys, pair]);
        else if (value !== null) file.report(`${shown(keys)}: ${notASection(value)}`, line);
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

  if (root !== null && !pairsOf(root)) throw new Refusal(notASection(root));
  visit(pairsOf(root) ?? [], []);
  for (const [keys, pair] of unknown) reportUnknown(keys, pair);
  return {
    candidatesFor(field) {
      const candidate = found.get(field)?.candidate;
      return candidate ? [candidate] : [];
    },
  };
}
