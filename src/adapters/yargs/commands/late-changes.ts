// Copies the values that the app's middleware has changed after validation back onto the objects.
import type { Argv } from 'yargs';
import { storedValueOf, type Setting } from '../../../binding/setting.js';
import { dashed } from '../../../model/descriptions/labels.js';
import { read } from '../../../model/instances/place.js';
import { UNRANKED, type Entry } from '../../../sources/entry.js';
import { ensureAppState, type ParseResult } from '../app-state.js';
import { rawOfData } from '../input/raw-values.js';
import { argvUpdates } from './update-argv.js';

function entryOfChange({ field, secret }: Setting, value: unknown): Entry {
  const isNull = value === null && field.takesNull;
  return {
    ...UNRANKED,
    origin: { kind: 'flag', name: dashed(field.name) },
    where: `argv.${field.path}`,
    field,
    content: isNull ? { tree: null } : () => rawOfData({ field }, value),
    replaces: true,
    isEmpty: !isNull && (value === undefined || value === null),
    isSecret: secret,
  };
}

/** Returns the result of a parse, after converting and checking each value that the app has changed in `argv`. */
export function applyLateChanges(app: Argv, argv: object): ParseResult | undefined {
  const { results } = ensureAppState(app);
  const result = results.get(argv);
  const update = argvUpdates.get(argv);
  const changes = new Map([...(update?.findChanges() ?? [])].map(([{ field }, value]) => [field, value]));
  if (!result || !update || changes.size === 0) return result;
  for (const setting of result.sections.flatMap(({ settings }) => settings)) {
    const { field } = setting;
    // What middleware has assigned to a filled object itself must not be lost.
    const isAssigned =
      result.problems.length === 0 && field.isStored && read(field.place) !== storedValueOf(setting);
    if (changes.has(field)) result.lateChanges.unshift(entryOfChange(setting, changes.get(field)));
    else if (isAssigned && !field.secret && setting.value !== undefined)
      result.lateChanges.unshift(entryOfChange(setting, read(field.place)));
  }
  const changed = { ...result, ...result.again() };
  results.set(argv, changed);
  update.write(changed);
  return changed;
}
