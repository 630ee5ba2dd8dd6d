// Finds mistakes in how a program calls flagfill, which show only when its objects and options come together.
import { DefinitionError } from '../errors.js';
import { checkNoForgottenGroup } from '../model/checks/forgotten-groups.js';
import { fieldError } from '../model/checks/name-checks.js';
import { checkOptionNames } from '../model/checks/option-checks.js';
import { ownerOf } from '../model/instances/place.js';
import { className } from '../model/mapping/mapper.js';
import type { Model } from '../model/model.js';
import { KeyIndex } from '../sources/keys/key-index.js';
import type { Target } from './target.js';
import { warnAboutProgram } from './warn.js';

/** The options that only `parse` and `run` act on. */
const PROGRAM_OPTIONS = [
  'name',
  'usage',
  'version',
  'singleDash',
  'getopt',
  'completion',
  'printConfig',
  'configure',
  'usageExitCode',
  'color',
  'signal',
  'ask',
  'onError',
  'exit',
];

/** The options of all functions, because programs often pass one object to several of them. */
const OPTIONS = [
  'renamer',
  'prefix',
  'envPrefix',
  'emptyAsUnset',
  'envRenamer',
  'envFrom',
  'split',
  'fields',
  'readEnv',
  'env',
  'sources',
  'deepMerge',
  'onWarning',
  'args',
  'updateArgv',
  'duplicateFlags',
  'create',
  'date',
  ...PROGRAM_OPTIONS,
];

/** A config file's key `extends` would never reach such a field. */
function checkExtendsIsFree({ model, commandPath, sources }: Target): void {
  if (commandPath.length > 0 || !sources.some((source) => source.extends)) return;
  const [route] = new KeyIndex([{ model, commandPath }]).find(['extends']);
  if (route && !route.field.options.argsOnly)
    throw fieldError(
      route.field,
      'configFile has the option extends, which takes this key; rename the field',
    );
}

/** Rejects a group whose object is part of another config, which would change with this one. */
function checkGroupsAreOwn({ target, groups }: Model, targets: readonly Target[]): void {
  for (const { holder, place } of groups) {
    const owner = ownerOf(holder) ?? target;
    // An object that was filled alone may become a group, together with its own groups.
    const isOwn =
      owner === target ||
      [...groups.map((group) => group.holder), ...targets.map(({ model }) => model.target)].includes(owner);
    if (isOwn || !place) continue;
    throw new DefinitionError(
      `${className(place.holder)}.${place.key}: this object belongs to a config that was filled before, and filling it would change that config; give each config its own, as in new TheClass() or structuredClone(defaults)`,
    );
  }
}

/** Throws a `DefinitionError` for a mistake that would leave settings unread, or change the wrong object. */
export function checkUsage(targets: readonly Target[]): void {
  const mapped = new Set(targets.flatMap(({ model }) => model.groups.map(({ holder }) => holder)));
  for (const target of targets) {
    const { model, options } = target;
    checkOptionNames(options, OPTIONS, 'flagfill');
    if (!options.fields) checkNoForgottenGroup(model, mapped);
    checkExtendsIsFree(target);
    checkGroupsAreOwn(model, targets);
  }
}

/** Warns about each option that only `parse` and `run` support. `where` completes the message, as in `under load`. */
export function warnAboutProgramOptions(targets: readonly Target[], where: string): void {
  // All of them are off by default, except `exit`.
  const asksForSomething = ([key, value]: [string, unknown]): boolean =>
    PROGRAM_OPTIONS.includes(key) && (key === 'exit' ? value === false : Boolean(value));
  // The commands of a program share their options, and would otherwise repeat a warning.
  const unused = new Map(
    targets.flatMap(({ options }) =>
      Object.entries(options)
        .filter(asksForSomething)
        .map(([key]) => [key, options] as const),
    ),
  );
  for (const [key, options] of unused)
    warnAboutProgram(options, `the option ${key} does nothing ${where}; only parse and run have it`);
}
