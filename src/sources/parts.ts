// Splits an entry into entries for the members of a collection or the fields of an object. This happens only for
// entries that are used, so an overridden value is never read.
import type { Field } from '../model/model.js';
import { isStructured, type FieldType } from '../values/collections.js';
import type { Raw } from '../values/members.js';
import { textsIn, type Tree } from '../values/tree.js';
import { expandedContent, locationText, writtenContent, type Entry } from './entry.js';
import type { Reference } from './env/expander.js';

/** An entry whose value has been read. */
export type OpenEntry = Entry & { readonly content: Raw };

/** An entry that is split into parts. It may be a whole file, which does not belong to a field. */
export type ParentEntry = Omit<Entry, 'field' | 'content'>;

/** Reads an entry. A string is expanded immediately, and its parts do not get their own line numbers. */
export function openEntry(entry: Entry): OpenEntry {
  const content = writtenContent(entry);
  if ('tree' in content && typeof content.tree !== 'string') return { ...entry, content };
  const text = entry.file?.expander ? expandedContent({ ...entry, content }) : content;
  return {
    ...entry,
    content: text,
    where: locationText(entry),
    line: undefined,
    key: undefined,
    file: undefined,
  };
}

/** Whether a variable's text may have ended up in this part of the text that it was expanded in. */
export function mayBeIn({ text }: Reference, part: string): boolean {
  if (!text) return false;
  // Parsing JSON changes a text that has a quote or backslash. A text with a comma or bracket may be split across
  // several parts.
  return part.includes(text) || /["\\]/.test(text) || (/[,=[\]{}]/.test(text) && text.includes(part));
}

function referencesOf({ file, references }: ParentEntry, tree: Tree, type: FieldType): Entry['references'] {
  // The parts of an object track their own references.
  const hasParts = isStructured(type) && typeof tree !== 'string';
  if (file?.expander) return hasParts ? undefined : file.expander.referencesIn(tree);
  if (hasParts || !references?.length) return references;
  const texts = textsIn(tree);
  return references.filter((reference) => texts.some((text) => mayBeIn(reference, text)));
}

/** The entry for a part of a value. `key` is its whole path, and `type` what it is read as. */
export function partOf(
  whole: ParentEntry,
  part: { field: Field; type: FieldType; tree: Tree; key: string; line: number | undefined },
): Entry {
  const { field, type, tree, key, line } = part;
  const { origin, where, base, rank, order, file } = whole;
  return {
    origin,
    where,
    base,
    line: file && (line ?? whole.line),
    key,
    field,
    content: { tree },
    rank,
    order,
    isEmpty: file?.expander?.expandsToNothing(tree),
    references: referencesOf(whole, tree, type),
    file,
    // These keys are set in advance for the same reason as in `entryOfVariable`.
    address: undefined,
    adds: undefined,
    renamedTo: undefined,
  };
}
