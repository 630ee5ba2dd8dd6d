/** How deep groups, items, and the maps and lists of a file, may nest. */
export const MAX_NESTING = 64;

/** The largest config or env file. */
export const MAX_FILE_MIB = 5;

/** The largest file that a `NAME_FILE` variable may name. */
export const MAX_SECRET_MIB = 1;

/** The most flags on one command line. yargs takes quadratic time over a repeated flag. */
export const MAX_FLAGS = 10_000;

/** No real address comes near this length, and the search for a key in it grows with its square. */
export const MAX_ADDRESS_LENGTH = 1000;

/** With this, a TOML file of any shape is read within a heap of 512 MB. */
export const MAX_TOML_TABLES = 250_000;

/** How much YAML aliases, or the objects that data holds more than once, may repeat. */
export const MAX_REPEATED = 5_000_000;

/** The most items and fields of items that one object gets from its sources. */
export const MAX_ITEM_FIELDS = 250_000;

/** What an entry with an address takes on the heap, an item that it makes, and each field of that. Measured on Node 20. */
export const BYTES_PER = { address: 950, item: 1300, field: 200 };

/** The most problems, or warnings, about one source. A file that is no config file has one on every line. */
export const MAX_PROBLEMS = 50;

/** The same about all sources together, as each file in a folder of secrets is one. */
export const MAX_ALL_PROBLEMS = 500;

/** More bad values than this in one list are no longer news. */
export const MAX_BAD_ITEMS = 10;

/** `the limit of 250,000` */
export function theLimit(limit: number): string {
  return `the limit of ${String(limit).replace(/\B(?=(\d{3})+$)/g, ',')}`;
}
