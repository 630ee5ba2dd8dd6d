// In an existing app, our flags look like the app's own.
import type { Argv } from 'yargs';
import {
  defaultDescriptionOf,
  ENVIRONMENT,
  environmentRows,
  searchLines,
} from '../../../cli/help/field-help.js';
import type { PreparedObject } from '../../../cli/routing/prepare-object.js';
import { PROGRAM_NAME } from '../../../model/descriptions/labels.js';
import { patternsOf } from '../../../model/descriptions/listing.js';
import type { FieldOption } from '../../../model/field-options.js';
import { positionalsOf, type Field, type Model } from '../../../model/model.js';
import { MASK } from '../../../text/mask.js';
import { ensureAppState, type AddedObject } from '../app-state.js';
import { objectsIn } from '../commands/added-objects.js';
import { aroundMethod } from '../internals/calls.js';
import { hasDefaultCommand, hasOutput, isParsing } from '../internals/commands.js';
import { aroundHelp, descriptionsIn, helpOfOption, settleHeadings, withTags } from '../internals/help.js';
import { hasOption, keepLocal } from '../internals/options.js';
import { middlewareOf } from '../internals/validation.js';
import { helpKeyOf, needsTypeTag, registerHelp } from '../options/help.js';
import { parsedNegation } from '../options/parser-settings.js';
import { registerOptions } from '../options/register.js';

export function addHelp(app: Argv, model: Model, flags: readonly FieldOption[]): void {
  const added = registerHelp(app, flags, { model, negation: parsedNegation(app) });
  for (const [text, field] of added) ensureAppState(app).described.set(text, field);
}

/**
 * Adds the config file locations and the fields that have no flag to the epilogue. A command starts with an empty
 * epilogue, so it repeats those of its parents.
 */
export function addSourcesHelp(app: Argv, object: AddedObject): void {
  const objects = object.command ? objectsIn(app) : [object];
  for (const line of searchLines(objects)) app.epilogue(keepDollars(line));
  // yargs starts a new column at each tab.
  const lines = environmentRows(objects.map(({ model }) => model)).map(
    ([variables, text]) => `  ${variables}  \t${text}`,
  );
  if (lines.length > 0) app.epilogue(keepDollars([ENVIRONMENT, ...lines].join('\n')));
}

/**
 * Our options in help, each with its key and text. They are told by the text, as a command of the app's may use the
 * key.
 */
function ourOptions(app: Argv): { key: string; text: string; field: Field }[] {
  return Object.entries(descriptionsIn(app)).flatMap(([key, text]) => {
    const field = text && ensureAppState(app).described.get(text);
    return field ? { key, text, field } : [];
  });
}

/** Leaves out the type of a flag that has a placeholder, and our default where the app has given the flag its own. */
function withoutDoubledTags(app: Argv, render: () => string): string {
  const untagged = new Set<string>();
  const defaults: Record<string, string | undefined> = {};
  for (const { key, field } of ourOptions(app)) {
    if (!needsTypeTag(field)) untagged.add(key);
    const help = helpOfOption(app, key);
    if (help.default && field.secret) defaults[key] = MASK;
    else if (help.default && help.defaultDescription === defaultDescriptionOf(field))
      defaults[key] = undefined;
  }
  return withTags(app, untagged, defaults, render);
}

// To list a default command's options in its parent's help, yargs runs the command's builder on the parent. An object
// that the builder adds there must not be filled, and its options must not reach the other commands.

/** Whether such a builder may be running. This is also true at any time after `getHelp()`. */
function mayBeForHelp(app: Argv): boolean {
  return hasOutput(app) && hasDefaultCommand(app);
}

export function isForHelp(app: Argv): boolean {
  return mayBeForHelp(app) && (isParsing(app) || ensureAppState(app).isWritingHelp === true);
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
  if (!positionalsOf(object.model).map(helpKeyOf).every(isNew)) return;
  keepLocal(app, [...keysOf({ ...object, flags }), ...registerOptions(app, flags)]);
  addHelp(app, object.model, flags);
}

function removeObject(app: Argv, object: AddedObject): void {
  const { objects } = ensureAppState(app);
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

/** Wraps the app's help. `beforeShow` is called before help is printed. */
export function setUpHelp(app: Argv, beforeShow: () => void): void {
  const state = ensureAppState(app);
  // If the very first `fill` comes from a default command's builder, it is too late to see whether help was requested.
  // Such objects are added as usual, and removed again if help is rendered before anything else requests it.
  if (mayBeForHelp(app) && !isForHelp(app)) state.undecided = [];
  const request = (call: () => unknown): unknown => {
    state.isWritingHelp = true;
    state.undecided = undefined;
    return call();
  };
  settleHeadings(app);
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
    return withoutDoubledTags(app, render).replaceAll(`$${JOINER}`, '$$');
  });
}
