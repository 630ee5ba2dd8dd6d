import type { Origin, Problem } from '../errors.js';
import { appendTo } from '../maps.js';
import type { Field } from '../model/model.js';
import type { Notation } from '../model/names/addresses.js';
import { excerpt } from '../text/echo.js';
import type { Raw } from '../values/members.js';
import type { Expander, Reference } from './env/expander.js';

/** A position in a source. */
export interface Location {
  readonly origin: Origin;
  /** How a message names the flag, variable or file: `--port`, `APP_PORT`, `app.yaml`. */
  readonly where: string;
  readonly line?: number | undefined;
  /** Its path inside a file, or inside JSON text. */
  readonly key?: string | undefined;
  /** For data, the directory that its relative paths start from. */
  readonly base?: string | undefined;
}

export type UnknownKeys = 'error' | 'warn' | 'ignore';

/** How the keys and values of a file or of data are treated. */
export interface FileOptions {
  readonly unknownKeys?: UnknownKeys | undefined;
  readonly expander?: Expander | undefined;
  /** Whether the option `expand` could have been given, and was not. */
  readonly lacksExpand?: boolean;
  /** Whether it may have the key `extends`. */
  readonly allowsExtends?: boolean;
}

/** The path from a field to a part of its value, as it was written: `0.url`, `MAIN_HOST`. */
export interface Address {
  readonly notation: Notation;
  readonly text: string;
}

/**
 * A value, or a function that reads it. The function is called only if the value is used, and may throw an
 * `InputError`.
 */
export type Content = Raw | ((field: Field) => Raw);

/** The unconverted value that one source gives for one field, or for a part of it. */
export interface Entry extends Location {
  readonly field: Field;
  /** Missing if the entry is for the whole value. */
  readonly address?: Address | undefined;
  readonly content: Content;
  /** The precedence of its source. 0 is the highest. */
  readonly rank: number;
  /**
   * Within one source, a higher order overrides a lower one. Two entries with the same order for one value are an
   * error.
   */
  readonly order: number;
  /** Among entries of the same order, a lower index overrides a higher one, as `A` does `B` under `env: ['A', 'B']`. */
  readonly nameIndex?: number | undefined;
  /** Whether it adds to the entry before it in its source, as a repeated flag for a list does. */
  readonly adds?: boolean | undefined;
  /** Whether it is the whole value, so that nothing is merged or appended. If it is empty, the default is used. */
  readonly replaces?: boolean | undefined;
  /** Whether it is an empty environment variable, or a value that expands to an empty string. */
  readonly isEmpty?: boolean | undefined;
  /** The environment variables that are expanded in it. If one of them is secret, the entry is secret too. */
  readonly references?: readonly Reference[] | undefined;
  /** Whether it is secret whichever field receives it, as a file in `secretsDir` or the argument `password=abc` is. */
  readonly isSecret?: boolean | undefined;
  /** Set if it is a part of a file or of data. */
  readonly file?: FileOptions | undefined;
  /** The current name, if the entry uses a former name of the field. */
  readonly renamedTo?: string | undefined;

  /** A likely cause to mention if the value is rejected. */
  readonly hint?: string | undefined;
}

/** The `rank` and `order` of a new entry. `binding/read.ts` sets its rank later. */
export const UNRANKED = { rank: 0, order: 0 } as const;

/** `--port`, `APP_PORT`, `app.yaml:3: port`. */
export function locationText({ where, line, key }: Location): string {
  const start = line === undefined ? where : `${where}:${line}`;
  return key === undefined ? start : `${start}: ${excerpt(key, 120)}`;
}

/** Creates an error whose message is its location followed by `text`, such as `: expected a number`. */
export function problemAt(location: Location, path: string, text: string): Problem {
  return { path, source: location.origin, message: locationText(location) + text };
}

export function bothSet(first: Location, second: Location): string {
  return `${locationText(first)} and ${locationText(second)} are both set; keep one`;
}

/** An entry's value as it was written. */
export function writtenContent({ content, field }: Pick<Entry, 'content' | 'field'>): Raw {
  return typeof content === 'function' ? content(field) : content;
}

/** An entry's value, with any `${NAME}` replaced. */
export function expandedContent(entry: Entry): Raw {
  const raw = writtenContent(entry);
  const expander = entry.file?.expander;
  return expander && 'tree' in raw ? { tree: expander.expandTree(raw.tree) } : raw;
}

/** Entries by their field, in the order given. */
export function byField(entries: Iterable<Entry>, found = new Map<Field, Entry[]>()): Map<Field, Entry[]> {
  for (const entry of entries) appendTo(found, entry.field, entry);
  return found;
}

export function locationOfFile(name: string): Location {
  return { origin: { kind: 'file', name }, where: excerpt(name, 300) };
}

/** Negative if `first` has higher precedence than `second`, and 0 if neither overrides the other. */
export function comparePrecedence(first: Entry, second: Entry): number {
  return (
    first.rank - second.rank || second.order - first.order || (first.nameIndex ?? 0) - (second.nameIndex ?? 0)
  );
}
