// Step 2, merge: decides for each path which entries are used and which are overridden. It walks the tree once, and
// reads only the entries that are used. An item is a section too, with an index or key in its path.
import { MAX_NESTING } from '../../limits.js';
import { defaultIn, ownGroups } from '../../model/instances/items.js';
import { hasRules, type Field, type Group } from '../../model/model.js';
import { byField, type Entry } from '../../sources/entry.js';
import { isStructured } from '../../values/collections.js';
import { nestingLimitError } from '../../values/tree.js';
import { createSetting, isNull, reject, type Inherited, type Section, type Setting } from '../setting.js';
import type { Target } from '../target.js';
import { applyConflicts, applyToggle, findGroupsThatAreOff } from './across-fields.js';
import type { Context } from './context.js';
import { mergeMembers } from './members.js';
import { prepareSection, type SectionInput } from './objects.js';
import { applyPrecedence } from './precedence.js';

/** What a section inherits from the setting that contains it. */
interface Outer extends Inherited {
  readonly path: string;
  /** The number of enclosing objects. */
  readonly depth: number;
}

const NO_GROUPS: ReadonlySet<Group> = new Set();

function mergeSection(
  input: Omit<SectionInput, 'entries'>,
  entries: ReadonlyMap<Field, readonly Entry[]>,
  outer: Outer,
  context: Context,
): Section {
  const { model, groups, at } = input;
  const start = `${outer.path}.`;
  const settings = model.fields.map((field) => {
    const setting =
      outer.depth === 0
        ? createSetting(field, field.type, field.path, { fallback: field.fallback, isDeclared: false }, outer)
        : createSetting(field, field.type, start + field.path, defaultIn(groups, field), outer);
    const given = entries.get(field);
    if (given) applyPrecedence(setting, given, context);
    return setting;
  });
  for (const setting of settings) if (setting.field.isToggle) applyToggle(setting, settings);
  if (model.fields.some(hasRules)) applyConflicts(model, settings);
  for (const setting of settings) if (isStructured(setting.type)) mergeParts(setting, outer.depth, context);
  const off = model.groups.some(({ optional }) => optional)
    ? findGroupsThatAreOff(model, settings)
    : NO_GROUPS;
  return { model, path: outer.path, groups, settings, off, at };
}

/** Descends into an object, or into a collection of objects or of collections. */
function mergeParts(setting: Setting, depth: number, context: Context): void {
  const { type, field, path, deepMerge, secret } = setting;
  if (!isStructured(type) || isNull(setting.used[0], setting)) return;
  if (type.shape !== 'scalar') {
    setting.members = mergeMembers(setting, context);
    for (const member of setting.members?.values() ?? []) mergeParts(member, depth, context);
    return;
  }
  const [effective] = setting.used;
  if (effective && depth >= MAX_NESTING) return reject(setting, effective, nestingLimitError('it'));
  const input = field.items && prepareSection(setting, field.items, context);
  if (input)
    setting.section = mergeSection(
      input,
      byField(input.entries),
      { path, deepMerge, secret, depth: depth + 1 },
      context,
    );
}

/** Creates the settings of a top-level object. */
export function merge(
  target: Target,
  entries: ReadonlyMap<Field, readonly Entry[]>,
  context: Context,
): Section {
  const { model, options } = target;
  const outer = { path: '', deepMerge: options.deepMerge, secret: false, depth: 0 };
  return mergeSection({ model, groups: ownGroups(model), at: undefined }, entries, outer, context);
}
