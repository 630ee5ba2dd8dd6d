import type { Argv } from 'yargs';
import { dashed } from '../../../model/labels.js';
import { switchKind, type Field } from '../../../model/model.js';
import type { Candidate, Raw } from '../../../sources/source.js';
import { candidateOf } from '../../../sources/variables.js';
import { nestsAtDots, type ParsedArgv } from '../internals.js';
import type { FieldOption } from '../options/field-options.js';
import { tracerFor, valueIn } from './env-and-config.js';
import type { FlagUse } from './flag-uses.js';
import { rawOfData, rawOfFlag } from './raw-values.js';

/** The uses of each of our options, in the order of each option's last use. */
export function usesByOption(uses: readonly FlagUse[]): Map<FieldOption, FlagUse[]> {
  const groups = new Map<FieldOption, FlagUse[]>();
  for (const use of uses) {
    const option = use.flag?.option;
    if (!option) continue;
    const group = groups.get(option) ?? [];
    group.push(use);
    groups.delete(option);
    groups.set(option, group);
  }
  return groups;
}

/** Whether yargs found nothing for an option. A counter is 0 then. */
export function isAbsent({ field }: FieldOption, value: unknown): boolean {
  return value === undefined || value === null || (value === 0 && switchKind(field) === 'count');
}

/** Under a former and a present name, a list's flags add up like any repeated flag. */
function together(later: Candidate, earlier: Candidate): Candidate {
  const read = (): Raw => {
    const [first, second] = [earlier.read(), later.read()];
    return 'texts' in first && 'texts' in second ? { texts: [...first.texts, ...second.texts] } : second;
  };
  return { ...later, read };
}

/** What `argv` gives each field from flags and the app's variables, what from the app's config, and how many flags that took. */
export function readFlags(
  app: Argv,
  argv: ParsedArgv,
  options: readonly FieldOption[],
  allUses: readonly FlagUse[],
): { given: Map<Field, Candidate[]>; config: Map<Field, Candidate[]>; count: number } {
  const [given, config] = [new Map<Field, Candidate[]>(), new Map<Field, Candidate[]>()];
  let count = 0;
  const dots = nestsAtDots(app);
  const used = usesByOption(allUses);
  const trace = tracerFor(app, argv);

  // Of several flags for one field, the one used last wins.
  for (const option of [...options.filter((each) => !used.has(each)), ...used.keys()]) {
    const { field, role } = option;
    const value = valueIn(argv, option, dots);
    const uses = used.get(option) ?? [];
    if (uses.length === 0 && isAbsent(option, value)) continue;

    const traced = uses.length === 0 ? trace(option, value) : undefined;
    if (traced && role === 'inverse') continue;
    if (traced?.origin.kind === 'file') {
      config.set(field, [{ ...traced, read: () => rawOfData(option, traced.value) }]);
      continue;
    }
    const name = dashed(role === 'inverse' ? field.name : option.name);
    const candidate: Candidate | undefined = traced
      ? candidateOf(field, { ...traced, text: String(traced.value) })
      : {
          origin: { kind: 'flag', name },
          label: name,
          renamedTo: role === 'former' ? dashed(field.name) : undefined,
          read: () => rawOfFlag(option, value, uses),
        };
    if (!candidate) continue;
    count += Array.isArray(value) ? value.length : Math.max(uses.length, 1);
    const earlier = given.get(field) ?? [];
    const adds = field.type.shape !== 'scalar' && !field.append;
    given.set(field, [adds && earlier[0] ? together(candidate, earlier[0]) : candidate, ...earlier]);
  }
  return { given, config, count };
}
