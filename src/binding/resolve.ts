import { DEFAULT, Refusal } from '../errors.js';
import { MAX_NESTING } from '../limits.js';
import { copyOf } from '../model/defaults.js';
import { placeItem } from '../model/items.js';
import type { Field, Model } from '../model/model.js';
import { treeOf } from '../sources/data.js';
import { Document } from '../sources/document.js';
import { KeyIndex } from '../sources/key-index.js';
import type { Candidate, Layer, Location, Reporter } from '../sources/source.js';
import { notASection, treeLayer } from '../sources/tree-layer.js';
import { printable } from '../text/echo.js';
import { readJsonText } from '../values/json.js';
import { isPlainObject } from '../values/resolve.js';
import { pairsOf, tooDeep, type Tree } from '../values/tree.js';
import { convert, type Member, type Resolution } from './collections.js';
import { Conversion, counted, readExpanded } from './conversion.js';
import { activeGroups, withoutWeakerRivals, withToggles } from './precedence.js';
import { givenIn, type Given, type Outcome, type Setting } from './setting.js';
import { usageWarnings } from './warnings.js';

const indexes = new WeakMap<Model, KeyIndex>();

/** The layer of an item's part of a file or of JSON text. */
function layerOfPart(part: Candidate, template: Model, keys: readonly string[], reporter: Reporter): Layer {
  const index = indexes.get(template) ?? new KeyIndex([{ model: template, commandPath: [] }], []);
  indexes.set(template, index);
  const found = part.read();
  if ('tree' in found && part.document && pairsOf(found.tree))
    return treeLayer(found.tree, index, part.document, keys);
  const raw = readExpanded(part);
  const given: Tree = 'tree' in raw ? raw.tree : (raw.texts.at(-1) ?? '');
  const tree = typeof given === 'string' && /^\s*\{/.test(given) ? readJsonText(given) : given;
  if (!pairsOf(tree)) throw new Refusal(notASection(tree));
  return treeLayer(tree, index, new Document(part.origin, reporter, { label: part.label }), keys);
}

/** An initial item that is a plain object, as those of a `default` may be, is read like any data. */
function asGiven(data: object, reporter: Reporter): Member['given'][number] {
  const document = new Document(DEFAULT, reporter, { label: 'the default' });
  return {
    rank: Infinity,
    candidates: [{ origin: DEFAULT, label: document.at(), document, read: () => ({ tree: treeOf(data) }) }],
  };
}

/** An item is an object like any other: it gets a model and layers, and is resolved. */
function resolveItem(
  { keys, initial, given }: Member,
  template: Model,
  conversion: Conversion,
  resolution: Resolution,
): object | undefined {
  const parts = counted(
    isPlainObject(initial) ? [...given, asGiven(initial, resolution)] : given,
    false,
  ).reverse();
  const whole = parts.at(-1)?.candidates[0];
  const place = whole ?? parts.at(-1)?.first ?? { origin: DEFAULT, label: 'the default' };
  let item: Outcome | undefined;
  conversion.attempt(place, () => {
    if (keys.length > 2 * MAX_NESTING) throw tooDeep('it');
    const layers = parts.flatMap(({ layer }) => layer ?? []);
    if (whole) layers.push(layerOfPart(whole, template, keys, resolution));
    const model = placeItem(template, keys, whole ? undefined : (initial as object | undefined));
    const at = { origin: place.origin, label: whole?.document?.at(whole.line) ?? place.label };
    item = resolve(
      { model, commandPath: [], labelOf: ({ path }) => printable(path), at },
      layers,
      resolution,
      template,
    );
    conversion.items.push(item);
  });
  return item?.model.target;
}

/** Converts what counts of `given`: the winner, what addresses its items, and all the rest if the field appends. */
export function settle(field: Field, given: readonly Given[], resolution: Resolution): Setting {
  const { type, append, secret, items: template } = field;
  // Most fields are not given, and their default needs no work.
  if (given.length === 0 && !template && !type.item.isRelative) {
    return {
      field,
      used: [],
      lost: [],
      rank: Infinity,
      value: copyOf(field.fallback, type),
      secret,
      texts: [],
      refusals: [],
      items: [],
    };
  }
  const conversion = new Conversion(field);
  const makeItem = (member: Member): object | undefined =>
    template && resolveItem(member, template, conversion, resolution);
  const value = convert({ keys: field.keys, initial: field.fallback, given: [...given] }, type, append, {
    conversion,
    resolution,
    makeItem,
  });

  const places = given.flatMap(({ candidates, addresses }): Location[] => [
    ...(addresses ? [addresses.first] : []),
    ...candidates,
  ]);
  const wholes = given.flatMap(({ candidates }): readonly Location[] => candidates);
  const count = append || !wholes[0] ? places.length : places.indexOf(wholes[0]) + 1;
  const { texts, refusals, items } = conversion;
  const rank = given[0]?.rank ?? Infinity;
  return {
    field,
    used: places.slice(0, count),
    lost: places.slice(count),
    rank,
    value,
    secret,
    texts,
    refusals,
    items,
  };
}

/** Finds the value of each field of an object. The layers know the fields of an item as those of `template`. */
export function resolve(
  object: Omit<Outcome, 'settings' | 'active'>,
  layers: readonly Layer[],
  resolution: Resolution,
  template = object.model,
): Outcome {
  const { model } = object;
  const found = model.fields.map((field, i) =>
    settle(field, givenIn(layers, template.fields[i] ?? field), resolution),
  );
  for (const setting of found) usageWarnings(setting).forEach((warning) => resolution.warn(warning));
  const reset = ({ field, used, lost }: Setting): Setting => ({
    ...settle(field, [], resolution),
    lost: [...used, ...lost],
  });
  const settings = withoutWeakerRivals(model, withToggles(found, reset), reset);
  return { ...object, settings, active: activeGroups(model, settings) };
}
