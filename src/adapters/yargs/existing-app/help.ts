// Adds our flags to the help of an existing app, where they look like the app's own options.
import type { Argv } from 'yargs';
import { searchLines } from '../../../binding/target.js';
import { ENVIRONMENT, environmentRows } from '../../../model/descriptions/field-help.js';
import type { PreparedObject } from '../../../binding/prepare-object.js';
import { PROGRAM_NAME } from '../../../model/descriptions/labels.js';
import { patternsOf } from '../../../model/descriptions/listing.js';
import type { YargsOption } from '../../../model/yargs-options.js';
import { positionalsOf, type Field, type Model } from '../../../model/model.js';
import { ensureAppState, type AddedObject } from '../app-state.js';
import { flagsOf, listObjects } from '../commands/added-objects.js';
import { aroundMethod } from '../internals/calls.js';
import { hasDefaultCommand, hasOutput, isParsing } from '../internals/commands.js';
import {
  aroundGroups,
  aroundHelp,
  groupedKeys,
  POSITIONALS,
  translated,
  withRenamedKeys,
  withTags,
} from '../internals/usage.js';
import { hasOption, keepLocal } from '../internals/options.js';
import { middlewareOf } from '../internals/validation.js';
import { spellingsIn } from '../options/clashes.js';
import { headingInApp, helpKeyOf, helpTagsOf, registerHelp } from '../options/descriptions.js';
import { parsedNegation } from '../options/parser-settings.js';
import { registerOptions } from '../options/register.js';
import { ensureExistingState } from './state.js';

export function addHelp(app: Argv, model: Model, flags: readonly YargsOption[]): void {
  registerHelp(app, flags, { model, negation: parsedNegation(app) });
}

/**
 * Adds the config file locations and the fields that have no flag to the epilogue. A command starts with an empty
 * epilogue, so it repeats those of its parents.
 */
export function addSourcesHelp(app: Argv, object: AddedObject): void {
  const objects = object.command ? listObjects(app) : [object];
  for (const line of searchLines(objects)) app.epilogue(keepDollars(line));
  // yargs starts a new column at each tab.
  const lines = environmentRows(objects.map(({ model }) => model)).map(
    ([variables, text]) => `  ${variables}  \t${text}`,
  );
  if (lines.length > 0) app.epilogue(keepDollars([ENVIRONMENT, ...lines].join('\n')));
}

// To list a default command's options in its parent's help, yargs runs the command's builder on the parent. An object
// that the builder adds there must not be filled, and its options must not reach the other commands.

/**
 * Whether yargs may be running a default command's builder for help. This is also true at any time after `getHelp()`.
 */
function mayBeForHelp(app: Argv): boolean {
  return hasOutput(app) && hasDefaultCommand(app);
}

export function isForHelp(app: Argv): boolean {
  return mayBeForHelp(app) && (isParsing(app) || ensureExistingState(app).isWritingHelp === true);
}

function keysOf({ model, flags }: PreparedObject): string[] {
  const named = [...flags, ...flags.flatMap(({ field }) => patternsOf(field, model))];
  return [...named.map(({ name }) => name), ...positionalsOf(model).map(helpKeyOf)];
}

/**
 * Lists an object's flags in help. Flags that the app already has, perhaps from rendering help before, are not changed.
 */
export function addForHelp(app: Argv, object: PreparedObject): void {
  const isNew = (key: string): boolean => !hasOption(app, key);
  const flags = object.flags.filter(({ name }) => isNew(name));
  ensureExistingState(app).listedOnly.push(object);
  if (!positionalsOf(object.model).map(helpKeyOf).every(isNew)) return;
  keepLocal(app, [...keysOf({ ...object, flags }), ...registerOptions(app, flags)]);
  addHelp(app, object.model, flags);
}

function removeObject(app: Argv, object: AddedObject): void {
  const { objects } = ensureAppState(app);
  ensureExistingState(app).listedOnly.push(object);
  for (const middleware of middlewareOf(app))
    if (objects.get(middleware) === object) objects.delete(middleware);
  keepLocal(app, [...keysOf(object), ...object.outerKeys]);
}

// yargs replaces each `$0` in a usage text with the program's name, even in a price such as `$0.10`.

/** The Unicode word joiner, which has no width. */
const JOINER = '\u2060';

/** Protects each `$0` that is not the program's name from being replaced. */
export function keepDollars(text: string): string {
  return text
    .split(PROGRAM_NAME)
    .map((part) => part.replaceAll('$0', `$$${JOINER}0`))
    .join('$0');
}

/** One of our flags or positional arguments, with the key that it has in help. */
interface ListedField {
  readonly key: string;
  readonly field: Field;
  readonly model: Model;
}

function listFields(app: Argv, objects: readonly PreparedObject[]): ListedField[] {
  const own = new Set(
    listObjects(app).flatMap(({ positionalFlags }) => positionalFlags.map(({ field }) => field)),
  );
  return objects.flatMap(({ model, flags }) => [
    ...flags.flatMap(({ name, field, role }) => (role === 'current' ? { key: name, field, model } : [])),
    // A positional argument is shown under its plain name, unless an option has that name.
    ...positionalsOf(model).map((field) => {
      const isTaken = !own.has(field) && spellingsIn(app).has(field.name);
      return { key: isTaken ? helpKeyOf(field) : field.name, field, model };
    }),
  ]);
}

type Groups = Record<string, string[]>;

/** Lists our flags where the app's later call of `.group()` puts them, as if their fields had no `group`. */
function regroup(
  given: Groups,
  [keys, heading]: readonly [string[], string],
  fields: readonly ListedField[],
): Groups {
  if (!keys.every((key) => given[heading]?.includes(key))) return given;
  const named = fields.filter(({ key, field }) =>
    [key, ...field.aliases].some((name) => keys.includes(name)),
  );
  const isMoved = (key: string, from: string): boolean =>
    (from === heading && keys.includes(key)) || named.some((each) => each.key === key);
  const rest = Object.entries(given).map(
    ([from, all]) => [from, all.filter((key) => !isMoved(key, from))] as const,
  );
  const groups = Object.fromEntries(rest.filter(([, all]) => all.length > 0));
  return { ...groups, [heading]: [...(groups[heading] ?? []), ...keys] };
}

/** Translates the heading of positional arguments, and gives those their plain names. */
function nameGroups(app: Argv, given: Groups, fields: readonly ListedField[]): Groups {
  const byKey = new Map(
    fields.map((each) => [each.field.role === 'flag' ? each.key : helpKeyOf(each.field), each]),
  );
  const groups: Groups = {};
  for (const [heading, keys] of Object.entries(given)) {
    for (const key of keys) {
      const listed = byKey.get(key);
      // The fields of a `@Group` titled `Plugins` join the app's own heading `Plugins`.
      const title = listed && headingInApp(listed.field) === heading ? listed.field.title : undefined;
      const joined = title !== undefined && Object.hasOwn(given, title) ? title : heading;
      (groups[heading === POSITIONALS ? translated(app, 'Positionals:') : joined] ??= []).push(
        listed?.key ?? key,
      );
    }
  }
  return groups;
}

function renderWithTags(app: Argv, fields: readonly ListedField[], render: () => string): string {
  const tags = new Map(fields.map(({ key, field, model }) => [key, helpTagsOf(field, model)]));
  const renamed = fields.filter(({ key, field }) => field.role === 'positional' && key === field.name);
  const keys = new Map(renamed.map(({ key, field }) => [helpKeyOf(field), key]));
  return withRenamedKeys(app, keys, () => withTags(app, tags, render));
}

/** Wraps the app's help. `beforeShow` is called before help is printed. */
export function setUpHelp(app: Argv, beforeShow: () => void): void {
  const state = ensureExistingState(app);
  // If the very first `fill` comes from a default command's builder, it is too late to see whether help was requested.
  // Such objects are added as usual, and removed again if help is rendered before anything else requests it.
  if (mayBeForHelp(app) && !isForHelp(app)) state.undecided = [];
  const request = (call: () => unknown): unknown => {
    state.isWritingHelp = true;
    state.undecided = undefined;
    return call();
  };
  /** The fields of the help that is being rendered. */
  let fields: ListedField[] = [];
  /** The app's calls of `.group()` that name a flag which already has a heading. */
  const regroupings: [keys: string[], heading: string][] = [];
  aroundMethod(app, 'group', (call, [given, heading]) => {
    const keys = [given as string | string[]].flat();
    const grouped = groupedKeys(app);
    const isRegrouped = ({ name, aliases }: YargsOption): boolean =>
      grouped.has(name) && [name, ...aliases].some((each) => keys.includes(each));
    if (flagsOf(listObjects(app)).some(isRegrouped)) regroupings.push([keys, heading as string]);
    return call();
  });
  aroundGroups(app, (given) => {
    return nameGroups(
      app,
      regroupings.reduce((groups, each) => regroup(groups, each, fields), given),
      fields,
    );
  });
  aroundMethod(app, 'getHelp', request);
  aroundMethod(app, 'showHelp', (show) => {
    if (state.isReportingThrown) return app;
    beforeShow();
    return request(show);
  });
  aroundHelp(app, (render) => {
    for (const object of state.undecided ?? []) removeObject(app, object);
    state.isWritingHelp = false;
    state.undecided = undefined;
    fields = listFields(app, [...listObjects(app), ...state.listedOnly.splice(0)]);
    try {
      return renderWithTags(app, fields, render).replaceAll(`$${JOINER}`, '$$');
    } finally {
      fields = [];
    }
  });
}
