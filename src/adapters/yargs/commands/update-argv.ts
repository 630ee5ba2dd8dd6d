// Writes each typed value into `argv`, where yargs would have put that option, and also under the field's own key.
import type { Argv } from 'yargs';
import { valuesOf } from '../../../binding/bind.js';
import { read } from '../../../model/instances/place.js';
import { enclosing, holdsSecrets, positionalsOf, type Field, type Group } from '../../../model/model.js';
import { spellingsOf } from '../../../model/names/naming.js';
import { isPlainObject } from '../../../plain-object.js';
import { shared } from '../../../shared.js';
import { MASK } from '../../../text/mask.js';
import { type AddedObject, type ParseResult } from '../app-state.js';
import { findArgvPaths, setAt, type KeyPath } from '../input/argv-paths.js';
import { watchArgv, type Watched } from '../input/argv-watch.js';
import { namesInApp, valueAt } from '../input/argv.js';
import type { ParsedArgv } from '../internals/members.js';
import { acceptKey } from '../internals/parser.js';
import { spellingsIn } from '../options/clashes.js';
import { nestsAtDots } from '../options/parser-settings.js';

/** One place in `argv`, and the field or group whose value goes there. */
interface Update {
  readonly place: KeyPath;
  readonly member: Field | Group;
}

/**
 * The updates under the names of flags and positional arguments. A toggle is overwritten by its group, which has the
 * same key.
 */
function updatesForOptionNames(app: Argv, argv: ParsedArgv, object: AddedObject): Update[] {
  const flags = object.flags.filter(({ role }) => role === 'current' || role === 'former');
  const positionals = positionalsOf(object.model).map((field) => ({ name: field.name, field }));
  const options = [...flags, ...positionals];
  const names = options.map(({ name }) => name);
  const places = findArgvPaths(app, argv, names);
  return options.flatMap(({ name, field }) =>
    (places.get(name) ?? []).map((place) => ({ place, member: field })),
  );
}

/** A key that is the name of another option is not free, because the app would lose that option's value. */
function isFree(taken: ReadonlySet<string>, key: string, own: readonly string[]): boolean {
  return !taken.has(key) || own.includes(key);
}

/** The updates under the keys of top-level fields and groups. */
function updatesForOwnKeys(app: Argv, { model, options }: AddedObject): Update[] {
  const taken = spellingsIn(app);
  const dotted = [...taken].filter((name) => nestsAtDots(app) && name.includes('.'));
  const start = options.prefix ? [options.prefix] : [];
  const keysOf = (member: Field | Group): KeyPath => [...start, ...member.keys];
  const flagNamesOf = (field?: Field): string[] =>
    field?.role === 'flag' ? namesInApp(app, field.name) : [];

  const updates: Update[] = [];
  for (const field of model.fields) {
    const [key = '', inner] = keysOf(field);
    if (field.isToggle) continue;
    if (inner === undefined && !isFree(taken, key, flagNamesOf(field))) continue;
    // If there are dotted options under a group's key, yargs keeps an object there. The fields are added to that
    // object.
    if (inner === undefined || dotted.some((name) => name.startsWith(`${key}.`))) {
      updates.push({ place: keysOf(field), member: field });
    }
  }
  for (const group of model.groups) {
    const [key, inner] = keysOf(group);
    if (key === undefined || inner !== undefined || dotted.some((name) => name.startsWith(`${key}.`)))
      continue;
    if (!isFree(taken, key, flagNamesOf(model.fields.find(({ path }) => path === key)))) continue;
    updates.push({ place: [key], member: group });
  }
  return updates;
}

/** Whether a key of `argv` is one that we write, and not an unknown flag with the same name. */
function isOurs(argv: ParsedArgv, key: string, object: AddedObject): boolean {
  const present = valueAt(argv, [key]);
  const isOuterKey = object.outerKeys.some((outer) => spellingsOf(outer).includes(key));
  return present === undefined || (isOuterKey && isPlainObject(present));
}

/** The arguments of positional fields stay in `argv._` if the app counts them with `demandCommand`. */
function maskSecretArguments(argv: ParsedArgv, { sections }: ParseResult): void {
  const settings = sections.flatMap((section) => section.settings);
  const texts = new Set(
    settings.flatMap(({ field, texts = [] }) => (field.role === 'positional' && field.secret ? texts : [])),
  );
  if (texts.size === 0) return;
  const mask = (token: string | number): string | number => (texts.has(String(token)) ? MASK : token);
  argv._ = argv._.map(mask);
  argv['--'] &&= argv['--'].map(mask);
}

function planUpdates(
  app: Argv,
  argv: ParsedArgv,
  object: AddedObject,
): { written: Update[]; watched: Update[] } {
  const byName = updatesForOptionNames(app, argv, object);
  if (object.options.updateArgv === false) {
    // A secret never stays in `argv` as a string, and yargs looks there for an option that it demands.
    const isNeeded = (field: Field, place: KeyPath): unknown =>
      holdsSecrets(field) || (field.options.demandOption && valueAt(argv, place) === undefined);
    return {
      written: byName.filter(({ member, place }) => isNeeded(member as Field, place)),
      watched: byName,
    };
  }
  const written = [...byName, ...updatesForOwnKeys(app, object)];
  const inGroups = written.flatMap(({ place, member }) =>
    'holder' in member
      ? object.model.fields
          .filter((field) => enclosing(field.group).includes(member))
          .map((field) => ({ place: [...place, ...field.keys.slice(member.keys.length)], member: field }))
      : [],
  );
  return { written, watched: [...written, ...inGroups] };
}

/** The values that one parse has written into `argv`. */
export interface ArgvUpdate {
  /** Writes a later result, such as one with the answers to prompts. */
  write(result: ParseResult): void;
  /** The fields whose values the app has changed in `argv` since they were written. */
  findChanges(): Map<Watched, unknown>;
}

/** What was written into each `argv`. */
export const argvUpdates = shared('argvUpdates', () => new WeakMap<object, ArgvUpdate>());

/**
 * Writes the typed values. Valid values are written even after an error, because the app would otherwise report them as
 * missing.
 */
export function updateArgv(app: Argv, argv: ParsedArgv, first: ParseResult): void {
  const plans = first.objects.map((object) => {
    const plan = planUpdates(app, argv, object);
    for (const [key = ''] of plan.written.map(({ place }) => place))
      if (isOurs(argv, key, object)) acceptKey(app, key);
    return plan;
  });
  const watched = new Map<Field, { field: Field; places: KeyPath[] }>();
  for (const { member: field, place } of plans.flatMap((plan) => plan.watched)) {
    if ('holder' in field || !field.isStored) continue;
    if (!watched.get(field)?.places.push(place)) watched.set(field, { field, places: [place] });
  }
  const update: ArgvUpdate = {
    write(result) {
      const values = valuesOf(result);
      for (const { place, member } of plans.flatMap(({ written }) => written)) {
        if ('holder' in member) setAt(argv, place, member.place ? read(member.place) : member.holder);
        else if (values.has(member)) setAt(argv, place, values.get(member));
        // A value that was rejected is not a missing one.
        else if (member.options.demandOption) setAt(argv, place, valueAt(argv, place) ?? null);
      }
      maskSecretArguments(argv, result);
      update.findChanges = watchArgv(argv, [...watched.values()]);
    },
    findChanges: () => new Map(),
  };
  update.write(first);
  argvUpdates.set(argv, update);
}
