// To list a default command's options in the help of the level above, yargs runs its builder on that level. An object
// that the builder adds there must not be filled, and its options must not reach the other commands.
import type { Argv } from 'yargs';
import { patternsOf } from '../../../model/descriptions/listing.js';
import { positionalsOf } from '../../../model/model.js';
import type { PreparedObject } from '../commands/add-object.js';
import { stateOf, type AddedObject } from '../app-state.js';
import { aroundMethod } from '../internals/calls.js';
import { hasDefaultCommand, hasOutput, isParsing } from '../internals/commands.js';
import { aroundHelp } from '../internals/help.js';
import { hasOption, keepLocal } from '../internals/options.js';
import { middlewareOf } from '../internals/validation.js';
import { helpKeyOf, registerOptions } from '../options/register.js';
import { addHelp } from './help.js';
import { hostStateOf } from './host-state.js';

/** Whether such a builder may be running. An app is also in this state at any time after `getHelp()`. */
function mayBeForHelp(app: Argv): boolean {
  return hasOutput(app) && hasDefaultCommand(app);
}

export function isForHelp(app: Argv): boolean {
  return mayBeForHelp(app) && (isParsing(app) || hostStateOf(app).isWritingHelp);
}

function keysOf({ model, flags }: PreparedObject): string[] {
  const named = [...flags, ...flags.flatMap(({ field }) => patternsOf(field, model))];
  return [...named.map(({ name }) => name), ...positionalsOf(model).map(helpKeyOf)];
}

/** Lists an object's flags in help. Those that the app has already, perhaps from an earlier help, are left as they are. */
export function addForHelp(app: Argv, object: PreparedObject): void {
  const isNew = (key: string): boolean => !hasOption(app, key);
  const flags = object.flags.filter(({ name }) => isNew(name));
  if (!positionalsOf(object.model).map(helpKeyOf).every(isNew)) return;
  keepLocal(app, [...keysOf({ ...object, flags }), ...registerOptions(app, flags)]);
  addHelp(app, object.model, flags);
}

function withdraw(app: Argv, object: AddedObject): void {
  const { objects } = stateOf(app);
  for (const middleware of middlewareOf(app))
    if (objects.get(middleware) === object) objects.delete(middleware);
  keepLocal(app, [...keysOf(object), ...object.outerKeys]);
}

/**
 * Notes when help is being written. If the very first `fill` comes from the builder, it is too late for that, so such
 * objects are added as usual and are undecided: they are withdrawn if help is written before anyone else asks for it.
 */
export function watchHelp(app: Argv): void {
  const state = hostStateOf(app);
  if (mayBeForHelp(app) && !isForHelp(app)) state.undecided = [];
  const begin = (call: () => unknown): unknown => {
    state.isWritingHelp = true;
    state.undecided = undefined;
    return call();
  };
  aroundMethod(app, 'getHelp', begin);
  aroundMethod(app, 'showHelp', begin);
  aroundHelp(app, (render) => {
    for (const object of state.undecided ?? []) withdraw(app, object);
    state.isWritingHelp = false;
    state.undecided = undefined;
    return render();
  });
}
