import { collectionIn, FLAGS } from '../../../model/addresses.js';
import { dashed } from '../../../model/labels.js';
import { switchKind, type Field } from '../../../model/model.js';
import { addressesOf, type Reading } from '../../../sources/addresses.js';
import type { Candidate, Layer, Location, Reporter } from '../../../sources/source.js';
import { excerpt } from '../../../text/echo.js';
import type { FlagUse } from './flag-uses.js';
import { rawOfUses } from './raw-values.js';

/** All the uses of one address. */
interface Addressed extends Location {
  readonly uses: FlagUse[];
}

function candidateOf(field: Field, { origin, label, uses }: Addressed): Candidate {
  const texts = uses.map(({ text, negated }) => text ?? String(!negated));
  return { origin, label, read: () => rawOfUses(field, uses, switchKind(field) ? texts.slice(-1) : texts) };
}

const READING: Reading<Addressed> = { ...FLAGS, fold: String, newKey: String, candidateOf, layerOf };

/** Reads fields from the flags that have their names, and collections from those that address their items. */
function layerOf(flags: ReadonlyMap<string, Addressed>, fields: readonly Field[], reporter: Reporter): Layer {
  const names = new Set(fields.flatMap((field) => FLAGS.namesOf(field)));
  const byCollection = new Map<Field, Map<string, Addressed>>();
  for (const [name, flag] of flags) {
    const found = names.has(name) ? undefined : collectionIn(name, fields, FLAGS);
    if (found)
      byCollection.set(
        found.field,
        (byCollection.get(found.field) ?? new Map<string, Addressed>()).set(found.address, flag),
      );
  }
  return {
    candidatesFor: (field) =>
      [...flags].reverse().flatMap(([name, flag]) => {
        if (!FLAGS.namesOf(field).includes(name)) return [];
        const isFormer = field.former.some((former) => former.name === name && name !== field.name);
        return { ...candidateOf(field, flag), renamedTo: isFormer ? field.name : undefined };
      }),
    addressesOf: (field) => addressesOf(byCollection.get(field) ?? new Map(), field, READING, reporter),
  };
}

/** The flags that address items, such as `--upstreams.0.url`. yargs cannot be told of them, so their uses hold the text. */
export function readAddresses(uses: readonly FlagUse[], reporter: Reporter): Layer['addressesOf'] {
  const byField = new Map<Field, Map<string, Addressed>>();
  for (const use of uses) {
    const { option, name = '', isAddress } = use.flag ?? {};
    if (!option || !isAddress) continue;
    const flags = byField.get(option.field) ?? new Map<string, Addressed>();
    const [address, label] = [name.slice(option.name.length + 1), dashed(excerpt(name, 200))];
    const renamedTo = option.role === 'former' ? `--${option.field.name}.${address}` : undefined;
    const flag = flags.get(address) ?? { origin: { kind: 'flag', name: label }, label, renamedTo, uses: [] };
    flag.uses.push(use);
    byField.set(option.field, flags.set(address, flag));
  }
  return (field) => {
    const flags = byField.get(field);
    return flags && addressesOf(flags, field, READING, reporter);
  };
}
