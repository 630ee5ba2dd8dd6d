import type { Argv } from 'yargs';
import { dashed } from '../../model/labels.js';
import { switchKind, type Field } from '../../model/model.js';
import type { Candidate } from '../../sources/source.js';
import { offerOf } from '../../sources/variables.js';
import { hostTracer, valueIn } from './host-values.js';
import { nestsAtDots, type ParsedArgv } from './internals.js';
import type { Mention } from './mentions.js';
import { rawOfData, rawOfFlag } from './raw-values.js';
import type { Slot } from './slots.js';

export type Offers = Map<Field, Candidate[]>;

/** The flags among the words. They are `certain` if we gave yargs those words ourselves. */
export interface Words {
  readonly mentions: readonly Mention[];
  readonly certain: boolean;
}

function bySlot(mentions: readonly Mention[]): Map<Slot | undefined, Mention[]> {
  const groups = new Map<Slot | undefined, Mention[]>();
  for (const mention of mentions) {
    const group = groups.get(mention.flag?.slot) ?? [];
    group.push(mention);
    // Set anew, so that the map is in the order of each slot's last use.
    groups.delete(mention.flag?.slot);
    groups.set(mention.flag?.slot, group);
  }
  return groups;
}

/** Under a former and a present name, a list's flags add up like any repeated flag. */
function together(later: Candidate, earlier: Candidate): Candidate {
  const read = (): ReturnType<Candidate['read']> => {
    const [first, second] = [earlier.read(), later.read()];
    return 'texts' in first && 'texts' in second ? { texts: [...first.texts, ...second.texts] } : second;
  };
  return { ...later, read };
}

interface FlagInput {
  readonly given: Offers;
  /** From the host app's own config. */
  readonly inherited: Offers;
  /** How many flags that took. */
  readonly uses: number;
}

/** What `argv` offers each field. */
export function readFlags(app: Argv, argv: ParsedArgv, slots: readonly Slot[], words: Words): FlagInput {
  const given: Offers = new Map();
  const inherited: Offers = new Map();
  let uses = 0;
  const dots = nestsAtDots(app);
  const mentioned = bySlot(words.mentions);
  const trace = hostTracer(app, argv);
  // Of several flags for one field, the one used last wins.
  const ordered = [...slots.filter((slot) => !mentioned.has(slot)), ...mentioned.keys()];

  for (const slot of ordered) {
    if (!slot) continue;
    const { field } = slot;
    const value = valueIn(argv, slot, dots);
    const mentions = mentioned.get(slot) ?? [];
    // A counter is 0 when it is not given.
    const isAbsent = value === undefined || value === null || (value === 0 && switchKind(field) === 'count');
    if (isAbsent && !(words.certain && mentions.length > 0)) continue;

    const traced = mentions.length === 0 ? trace(slot, value) : undefined;
    if (traced && slot.role === 'inverse') continue;
    if (traced?.origin.kind === 'file') {
      inherited.set(field, [{ ...traced, read: () => rawOfData(slot, traced.value) }]);
      continue;
    }
    const name = dashed(slot.role === 'inverse' ? field.name : slot.name);
    const candidate: Candidate | undefined = traced
      ? offerOf(field, { ...traced, text: String(traced.value) })
      : {
          origin: { kind: 'flag', name },
          label: name,
          renamedTo: slot.role === 'former' ? dashed(field.name) : undefined,
          read: () => rawOfFlag(slot, value, mentions, words.certain),
        };
    if (!candidate) continue;
    uses += Array.isArray(value) ? value.length : Math.max(mentions.length, 1);
    const earlier = given.get(field) ?? [];
    const adds = field.type.shape !== 'scalar' && !field.append;
    given.set(field, [adds && earlier[0] ? together(candidate, earlier[0]) : candidate, ...earlier]);
  }
  return { given, inherited, uses };
}
