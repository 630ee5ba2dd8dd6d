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
function withoutValue(key: string): string {
  return key.replace(/[\s:=][^]*/, '...');
}

export function notASection(tree: Tree): string {
  const lacksSpace = typeof tree === 'string' && /^[\w-]+:[^\s/]/.test(tree);
  return `expected a map of settings, got ${kindOf(tree)}${lacksSpace ? '; put a space after the colon' : ''}`;
}

/**
 * Finds each field's value in a file's tree, and reports the keys that mean nothing or too much. `start` is the path of
 * the item that the tree is, if it is one.
 */
export function treeLayer(root: Tree, index: KeyIndex, file: Document, start: readonly string[] = []): Layer {
  const unknown: [string[], Pair][] = [];
  const found = new Map<Field, { candidate: Candidate; keys: readonly string[] }>();
  const shown = (keys: readonly string[]): string =>
    excerpt([...start, ...keys.map(withoutValue)].join('.'), 120);
  const report = (text: string, line: number | undefined, path = ''): void =>
    file.report(text, line, [...start, path].filter(Boolean).join('.'));

  const record = (
    { field, renamedTo }: Route,
    keys: readonly string[],
    line: number | undefined,
    tree: Tree,
  ): void => {
    if (tree === null) return;
    const earlier = found.get(field);
    if (earlier) {
      const where =
        shown(earlier.keys) + (earlier.candidate.line ? ` on line ${earlier.candidate.line}` : '');
      return report(`${shown(keys)}: duplicate setting, also given as ${where}; keep one`, line, field.path);
    }
    // The fields of items answer for their own references.
    const expands = file.options.expander && (!field.items || typeof tree === 'string');
    const label = `${file.at(line)}: ${excerpt([...start, ...keys].join('.'), 120)}`;
    const references = expands ? referencesIn(tree) : undefined;
    const candidate = {
      origin: file.origin,
      label,
      document: file,
      line,
      references,
      renamedTo,
      read: () => ({ tree }),
    };
    found.set(field, { candidate, keys });
  };

  const wordUnknown = (keys: readonly string[], pair: Pair): string | undefined => {
    if (pair.key === '$schema' || index.belongsToOtherCommand(keys)) return undefined;
    const meant = index.suggest(keys);
    const isUnset = (key: string): boolean => index.fieldsCalled(key).some((field) => !found.has(field));
    if (meant === undefined && holdsAnchors(pair, isUnset)) return undefined;
    return `unknown key "${shown(keys)}"${didYouMean(meant)}`;
  };

  const visitPair = (pair: Pair, keys: string[]): void => {
    const { line, value } = pair;
    const routes = index.find(keys);
    const [route] = routes;
    const inner = pairsOf(value);
    const takesMap =
      route !== undefined && (isKeyed(route.field.type) || route.field.type.item.kind === 'json');
    // A section turns its group on, however empty it is.
    if (route?.field.isToggle && (inner || pair.isBlank)) record(route, keys, line, 'true');
    if (inner && !takesMap && (route ? index.isSection(keys) : index.leadsOn(keys)))
      return visit(inner, keys);
    if (!route) {
      if (!index.isSection(keys)) unknown.push([keys, pair]);
      else if (value !== null) report(`${shown(keys)}: ${notASection(value)}`, line);
    } else if (inner && !takesMap && index.belongsToOtherCommand(keys)) {
      return;
    } else if (routes.every((other) => other === route || other.keys.join('.') === route.keys.join('.'))) {
      for (const each of routes) record(each, keys, line, value);
    } else {
      const meanings = routes.map((each) => each.keys.join('.')).join(' or ');
      report(`the key "${shown(keys)}" is ambiguous; write ${meanings}`, line);
    }
  };

  const visit = (pairs: readonly Pair[], parents: readonly string[]): void => {
    const lines = new Map<string, number | undefined>();
    for (const pair of pairs) {
      const { key, line } = pair;
      const keys = [...parents, key];
      if (lines.has(key)) {
        report(
          `duplicate key "${shown(keys)}"${line ? `, also on line ${lines.get(key)}` : ''}; keep one`,
          line,
        );
        continue;
      }
      lines.set(key, line);
      if (!isMarkedHolder(pair, keys, index)) visitPair(pair, keys);
    }
  };

  if (root !== null && !pairsOf(root)) throw new Refusal(notASection(root));
  visit(pairsOf(root) ?? [], []);
  for (const [keys, pair] of unknown)
    file.reportUnknownKey(() => wordUnknown(keys, pair), pair.line, start.join('.'));
  return {
    candidatesFor(field) {
      const candidate = found.get(field)?.candidate;
      return candidate ? [candidate] : [];
    },
  };
}
