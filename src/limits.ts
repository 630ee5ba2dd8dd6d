/** The deepest allowed nesting of groups, items, and the maps and lists in a file. */
export const MAX_NESTING = 64;

/** The largest config or env file. */
export const MAX_FILE_MIB = 5;

/** The largest file that a `NAME_FILE` variable may name. */
export const MAX_SECRET_MIB = 1;

/** The most flags on one command line. yargs needs quadratic time for a repeated flag. */
export const MAX_FLAGS = 10_000;

/** The longest address. Finding a key in an address takes quadratic time, and no real address is this long. */
export const MAX_ADDRESS_LENGTH = 1000;

/** The most inline tables and arrays in a TOML file. */
export const MAX_TOML_TABLES = 250_000;

/** The most entries and characters that YAML aliases, or shared objects in a data source, may repeat. */
export const MAX_REPEATED = 5_000_000;

/** The most items and fields of items that one object gets from its sources. */
export const MAX_ITEM_FIELDS = 250_000;

/** The most errors or warnings for one source. A file that is not a config file would have one on every line. */
export const MAX_PROBLEMS = 50;

/** The most errors or warnings for all sources together. Each file in a secrets directory is a source of its own. */
export const MAX_ALL_PROBLEMS = 500;

/** The most invalid items that are reported for one list. */
export const MAX_BAD_ITEMS = 10;

/** `the limit of 250,000` */
export function theLimit(limit: number): string {
  return `the limit of ${String(limit).replace(/\B(?=(\d{3})+$)/g, ',')}`;
}
