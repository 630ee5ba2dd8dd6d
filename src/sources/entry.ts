import type { Origin, Problem } from '../errors.js';
import type { Field } from '../model/model.js';
import type { Notation } from '../model/names/addresses.js';
import { excerpt } from '../text/echo.js';
import type { Raw } from '../values/members.js';
import type { Expander, Reference } from './env/expander.js';

/** Where something stands in a source. */
export interface Location {
  readonly origin: Origin;
  /** How a message names the flag, variable or file: `--port`, `APP_PORT`, `app.yaml`. */
  readonly where: string;
  readonly line?: number | undefined;
  /** Its path inside a file, or inside JSON text. */
  readonly key?: string | undefined;
  /** For data, the folder that its relative paths start from. */
  readonly base?: string | undefined;
}

export type UnknownKeys = 'error' | 'warn' | 'ignore';

/** How the keys and values of a file or of data are treated. */
export interface FileOptions {
  readonly unknownKeys?: UnknownKeys | undefined;
  readonly expander?: Expander | undefined;
}

/** The way from a field to a part of its value, as it was written: `0.url`, `MAIN_HOST`. */
export interface Address {
  readonly notation: Notation;
  readonly text: string;
}

/** A value, or a function that reads it. That is called only if the value counts, and may throw a `InputError`. */
export type Content = Raw | ((field: Field) => Raw);

/** What one source says of one field, or of a part of it. */
export interface Entry extends Location {
  readonly field: Field;
  /** Missing if the entry is for the whole value. */
  readonly address?: Address | undefined;
  readonly content: Content;
  /** The place of its source. 0 is the strongest. */
  readonly rank: number;
  /** Within one source, the higher wins. Two entries of the same order for one value are a problem. */
  readonly order: number;
  /** Whether it adds to the entry before it in its source, as a repeated flag for a list does. */
  readonly adds?: boolean | undefined;
  /** Whether it is a variable that is set to nothing, or a value that expands to nothing. */
  readonly isEmpty?: boolean | undefined;
  /** The variables that are expanded in it. If one of them holds a secret, so does it. */
  readonly references?: readonly Reference[] | undefined;
  /** Whether its text seems meant for a secret, as the stray word `password=abc` does. */
  readonly isSecret?: boolean | undefined;
  /** Set if it is a part of a file or of data. */
  readonly file?: FileOptions | undefined;
  /** What to use, if this is the field's former name. */
  readonly renamedTo?: string | undefined;
  /** A likely cause, should the value be refused. */
  readonly hint?: string | undefined;
}

/** What a new entry has until `binding/read.ts` ranks its source. */
export const UNRANKED = { rank: 0, order: 0 } as const;

/** `--port`, `APP_PORT`, `app.yaml:3: port`. */
export function locationText({ where, line, key }: Location): string {
  const start = line === undefined ? where : `${where}:${line}`;
  return key === undefined ? start : `${start}: ${excerpt(key, 120)}`;
}

/** A problem whose message starts with its location. `text` goes on from there, as in `: expected a number`. */
export function problemAt(location: Location, path: string, text: string): Problem {
  return { path, source: location.origin, message: locationText(location) + text };
}

export function bothSet(first: Location, second: Location): string {
  return `${locationText(first)} and ${locationText(second)} are both set; keep one`;
}

/** An entry's value as it was written. */
export function writtenContent({ content, field }: Entry): Raw {
  return typeof content === 'function' ? content(field) : content;
}

/** An entry's value, with any `${NAME}` replaced. */
export function expandedContent(entry: Entry): Raw {
  const raw = writtenContent(entry);
  const expander = entry.file?.expander;
  return expander && 'tree' in raw ? { tree: expander.tree(raw.tree) } : raw;
}

/** Entries by their field, in the order given. */
export function byField(entries: Iterable<Entry>, found = new Map<Field, Entry[]>()): Map<Field, Entry[]> {
  for (const entry of entries) {
    const others = found.get(entry.field);
    if (others) others.push(entry);
    else found.set(entry.field, [entry]);
  }
  return found;
}

export function locationOfFile(name: string): Location {
  return { origin: { kind: 'file', name }, where: excerpt(name, 300) };
}
