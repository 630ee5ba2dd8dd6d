import type { Argv } from 'yargs';
import { dashed } from '../../model/labels.js';
import { positionalsOf, switchKind, type Model } from '../../model/model.js';
import { mistake } from '../../model/name-checks.js';
import { spellingsOf } from '../../model/naming.js';
import { tagOf } from './definitions.js';
import { negationPrefix, nestsAtDots, parserSettings, registeredIn, type Registered } from './internals.js';
import type { Slot } from './slots.js';

/** Every spelling of every flag that the app has now. */
export function spellingsIn({ key, alias }: Registered): Set<string> {
  return new Set([...Object.keys(key), ...Object.entries(alias).flat(2)].flatMap(spellingsOf));
}

function taken({ field, name, role }: Slot, spelling: string): Error {
  if (role === 'inverse') {
    return mistake(
      field,
      `with yargs' boolean-negation, ${dashed(field.name)} would set the app's ${dashed(name)}; turn that off, or rename one`,
    );
  }
  const cure =
    spelling === 'version'
      ? 'rename it, or turn that off with version(false) or by leaving out the option version'
      : 'change a name, alias or prefix';
  return mistake(field, `the app already has ${dashed(spelling)}; ${cure}`);
}

/** Refuses a flag that the app, a parent command or another filled object has. */
export function checkFree(app: Argv, slots: readonly Slot[]): void {
  const registered = registeredIn(app);
  const spellings = spellingsIn(registered);
  const negation = negationPrefix(app) ?? 'no-';
  for (const slot of slots) {
    const { field, name } = slot;
    const negated = switchKind(field) === 'boolean' && slot.role !== 'inverse' ? [negation + name] : [];
    const clash = [...slot.spellings, ...negated].find((spelling) => spellings.has(spelling));
    if (clash !== undefined) throw taken(slot, clash);
    const positive = name.startsWith(negation) ? name.slice(negation.length) : '';
    if (registered.boolean.includes(positive))
      throw taken({ ...slot, role: 'inverse', name: positive }, name);
    for (const spelling of slot.spellings) spellings.add(spelling);
  }
}

/** Refuses a flag that the app has defined again since we added it, which yargs would merge with ours. */
export function checkStillOurs(app: Argv, slots: readonly Slot[]): void {
  const registered = registeredIn(app);
  const { key, alias, boolean, count, string, array } = registered;
  const typings = new Map<string, number>();
  for (const name of [boolean, count, string, array].flat()) typings.set(name, (typings.get(name) ?? 0) + 1);
  const numbers = new Set(registered.number);
  const names = new Set(slots.map(({ name }) => name));
  const theirs = Object.keys(key).filter((name) => !names.has(name));
  const theirSpellings = new Set(
    theirs.flatMap((name) => [name, ...(alias[name] ?? [])]).flatMap(spellingsOf),
  );
  for (const slot of slots) {
    const { field, name } = slot;
    const isNumber = tagOf(field).type === 'number';
    const redefined =
      typings.get(name) !== 1 || numbers.has(name) !== isNumber || Object.hasOwn(registered.default, name);
    const clash = redefined ? name : slot.spellings.find((spelling) => theirSpellings.has(spelling));
    if (clash !== undefined) throw taken(slot, clash);
  }
}

/** Under dot-notation, `db.host` lives inside `db`, which therefore cannot hold a value. */
function checkDots(registered: Registered, slots: readonly Slot[]): void {
  const ours = new Map(
    slots.flatMap((slot) => [slot.name, ...slot.aliases].map((name) => [name, slot] as const)),
  );
  const dotted = [...ours.keys(), ...Object.keys(registered.key)].filter((name) => name.includes('.'));
  if (dotted.length === 0) return;
  const { boolean, count, number, string, array } = registered;
  const valued = new Set([...ours.keys(), ...boolean, ...count, ...number, ...string, ...array]);
  for (const name of dotted) {
    const parts = name.split('.');
    const outer = parts.map((_, i) => parts.slice(0, i).join('.')).find((start) => valued.has(start));
    const slot = outer === undefined ? undefined : (ours.get(name) ?? ours.get(outer));
    if (slot)
      throw impossible(slot.field, `--${outer} and --${name} cannot both exist`, 'dot-notation', false);
  }
}

function impossible(field: Slot['field'], what: string, setting: string, value: boolean): Error {
  const cure = `call parserConfiguration({ '${setting}': ${value} }) before adding it, or change the field`;
  return mistake(field, `${what} under the app's "${setting}" setting; ${cure}`);
}

/** Refuses a field that the app's parser settings would misread. */
export function checkSettings(app: Argv, model: Model, slots: readonly Slot[]): void {
  const settings = parserSettings(app);
  const negation = negationPrefix(app);
  for (const { field, name, aliases, role } of slots) {
    if (field.type.shape !== 'scalar' && settings['duplicate-arguments-array'] === false) {
      throw impossible(field, `a repeated ${dashed(name)} loses values`, 'duplicate-arguments-array', true);
    }
    const negated =
      negation && role !== 'inverse' && [name, ...aliases].find((word) => word.startsWith(negation));
    if (negated && switchKind(field) !== 'boolean') {
      throw impossible(field, `--${negated} cannot take a value`, 'boolean-negation', false);
    }
  }
  const [positional] = positionalsOf(model);
  if (positional && settings['parse-positional-numbers'] && settings['parse-numbers'] !== false) {
    throw impossible(positional, 'a word such as 1.10 arrives as 1.1', 'parse-positional-numbers', false);
  }
  if (nestsAtDots(app)) checkDots(registeredIn(app), slots);
}
