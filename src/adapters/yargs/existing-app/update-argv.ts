// The option updateArgv: each field's typed value goes where yargs would have put that option, and under its own key.
import type { Argv } from 'yargs';
import { valuesOf } from '../../../binding/bind.js';
import { warn } from '../../../binding/warn.js';
import { DefinitionError } from '../../../errors.js';
import { dashed } from '../../../model/descriptions/labels.js';
import { read } from '../../../model/instances/place.js';
import { positionalsOf, type Field, type Group } from '../../../model/model.js';
import { spellingsOf } from '../../../model/names/naming.js';
import { isPlainObject } from '../../../plain-object.js';
import type { AddedObject, ParseResult } from '../app-state.js';
import { namesInApp, valueAt, valueIn } from '../input/argv.js';
import { flagProblem } from '../../../cli/args/flag-errors.js';
import type { FlagUse } from '../../../cli/args/flag-uses.js';
import { usesByOption } from '../input/flags.js';
import type { ParsedArgv } from '../internals/members.js';
import { acceptKey } from '../internals/parser.js';
import { spellingsIn } from '../options/clashes.js';
import { nestsAtDots } from '../options/parser-settings.js';
import { placesOf, setAt, type KeyPath } from './argv-keys.js';

type Values = ReadonlyMap<Field, unknown>;

/** One value for `argv`. */
interface Update {
  readonly place: KeyPath;
  readonly value: unknown;
}

/** The flags and positionals, under their names. A toggle's name is its group's key, so it gives way. */
function underOptionNames(app: Argv, argv: ParsedArgv, object: AddedObject, values: Values): Update[] {
  const flags = object.flags.filter(({ role }) => role === 'current' || role === 'former');
  const positionals = positionalsOf(object.model).map((field) => ({ name: field.name, field }));
  const options = [...flags, ...positionals].filter(({ field }) => values.has(field));
  const names = options.map(({ name }) => name);
  const places = placesOf(app, argv, names);
  return options.flatMap(({ name, field }) =>
    (places.get(name) ?? []).map((place) => ({ place, value: values.get(field) })),
  );
}

/** Refuses a key that is the name of another option, whose value the app would lose. */
function checkKeyIsFree(taken: ReadonlySet<string>, key: string, own: readonly string[]): void {
  if (!taken.has(key) || own.includes(key)) return;
  throw new DefinitionError(
    `${key}: updateArgv would put this field in the place of ${dashed(key)}; rename the field, or that option`,
  );
}

/** The top-level fields and groups, under their own keys. */
function underOwnKeys(app: Argv, { model, options }: AddedObject, values: Values): Update[] {
  const taken = spellingsIn(app);
  const dotted = [...taken].filter((name) => nestsAtDots(app) && name.includes('.'));
  const start = options.prefix ? [options.prefix] : [];
  const keysOf = (member: Field | Group): KeyPath => [...start, ...member.keys];
  const flagNamesOf = (field?: Field): string[] =>
    field?.role === 'flag' ? namesInApp(app, field.name) : [];

  const updates: Update[] = [];
  for (const field of model.fields) {
    const [key = '', inner] = keysOf(field);
    if (field.isToggle || !values.has(field)) continue;
    if (inner === undefined) checkKeyIsFree(taken, key, flagNamesOf(field));
    // Where dotted options lie under a group's key, yargs keeps an object there, and the fields join them in it.
    if (inner === undefined || dotted.some((name) => name.startsWith(`${key}.`))) {
      updates.push({ place: keysOf(field), value: values.get(field) });
    }
  }
  for (const group of model.groups) {
    const [key, inner] = keysOf(group);
    if (key === undefined || inner !== undefined || dotted.some((name) => name.startsWith(`${key}.`)))
      continue;
    checkKeyIsFree(taken, key, flagNamesOf(model.fields.find(({ path }) => path === key)));
    updates.push({ place: [key], value: group.place ? read(group.place) : group.holder });
  }
  return updates;
}

/** Whether a key of `argv` may be one that we write, as opposed to an unknown flag of the same name. */
function isOurs(argv: ParsedArgv, key: string, object: AddedObject): boolean {
  const present = valueAt(argv, [key]);
  const isOuterKey = object.outerKeys.some((outer) => spellingsOf(outer).includes(key));
  return present === undefined || (isOuterKey && isPlainObject(present));
}

/** A handler may have got an array for a repeated flag before the option was moved. Now the others are lost. */
export function warnOfRepeats(
  app: Argv,
  argv: ParsedArgv,
  object: AddedObject,
  uses: readonly FlagUse[],
): void {
  for (const [option, own] of object.options.updateArgv ? usesByOption(uses) : []) {
    const { field, name, spellings } = option;
    if (own.length < 2 || field.type.shape !== 'scalar' || !object.flags.includes(option)) continue;
    const values = valueIn(argv, spellings, nestsAtDots(app));
    if (!Array.isArray(values) || field.deepMerge || new Set(values).size < 2) continue;
    const message = `${dashed(name)} is given ${own.length} times, and only the last value is used`;
    warn(object.options, { ...flagProblem(dashed(name), message), path: field.path });
  }
}

/** After a problem, the values that could be read are written all the same, or the app would find them missing. */
export function updateArgv(app: Argv, argv: ParsedArgv, result: ParseResult): void {
  const objects = result.objects.filter(({ options }) => options.updateArgv);
  if (objects.length === 0) return;
  const values = valuesOf(result);
  for (const object of objects) {
    const updates = [...underOptionNames(app, argv, object, values), ...underOwnKeys(app, object, values)];
    const keys = updates.map(({ place: [key = ''] }) => key);
    for (const key of keys.filter((each) => isOurs(argv, each, object))) acceptKey(app, key);
    for (const { place, value } of updates) setAt(argv, place, value);
  }
}
