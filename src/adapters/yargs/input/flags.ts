import type { Argv } from 'yargs';
import { dashed } from '../../../model/labels.js';
import type { Field } from '../../../model/model.js';
import type { Candidate } from '../../../sources/source.js';
import type { Raw } from '../../../values/entries.js';
import { nestsAtDots, type ParsedArgv } from '../internals.js';
import type { FieldOption } from '../options/field-options.js';
import { valueIn } from './argv.js';
import type { FlagUse } from './flag-uses.js';
import { rawOfFlag } from './raw-values.js';

/** The uses of each of our options as a whole, in the order of each option's last use. */
export function usesByOption(uses: readonly FlagUse[]): Map<FieldOption, FlagUse[]> {
  const groups = new Map<FieldOption, FlagUse[]>();
  for (const use of uses) {
    const option = use.flag?.option;
    if (!option || use.flag?.isAddress) continue;
    const group = groups.get(option) ?? [];
    group.push(use);
    groups.delete(option);
    groups.set(option, group);
  }
  return groups;
}

/** Under a former and a present name, a list's flags add up like any repeated flag. */
function together(later: Candidate, earlier: Candidate): Candidate {
  const read = (): Raw => {
    const [first, second] = [earlier.read(), later.read()];
    return 'texts' in first && 'texts' in second ? { texts: [...first.texts, ...second.texts] } : second;
  };
  return { ...later, read };
}

/** What the flags give each field. Of several flags for one field, the one used last wins. */
export function readFlags(
  app: Argv,
  argv: ParsedArgv,
  used: ReadonlyMap<FieldOption, FlagUse[]>,
): Map<Field, Candidate[]> {
  const given = new Map<Field, Candidate[]>();
  const dots = nestsAtDots(app);
  for (const [option, uses] of used) {
    const { field, role } = option;
    const value = valueIn(argv, option.spellings, dots);
    const name = dashed(role === 'inverse' ? field.name : option.name);
    const candidate: Candidate = {
      origin: { kind: 'flag', name },
      label: name,
      renamedTo: role === 'former' ? dashed(field.name) : undefined,
      read: () => rawOfFlag(option, value, uses),
    };
    const earlier = given.get(field) ?? [];
    const adds = field.type.shape !== 'scalar' && !field.append;
    given.set(field, [adds && earlier[0] ? together(candidate, earlier[0]) : candidate, ...earlier]);
  }
  return given;
}
