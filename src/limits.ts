/** How deep groups, and the maps and lists of a file, may nest. */
export const MAX_NESTING = 64;

/** The largest config or env file. */
export const MAX_FILE_MIB = 5;

/** The largest file that a `NAME_FILE` variable may name. */
export const MAX_SECRET_MIB = 1;

/** The most flags on one command line. yargs takes quadratic time over a repeated flag. */
export const MAX_FLAGS = 10_000;

// With these, a file of any shape is read within a heap of 512 MB.
export const MAX_YAML_ENTRIES = 250_000;
export const MAX_YAML_LINES = 500_000;
export const MAX_TOML_TABLES = 250_000;

/** How much YAML aliases, or the objects that data holds more than once, may repeat. */
export const MAX_REPEATED = 5_000_000;

/** The most items and fields of items that one object gets from its sources. An object counts twice. */
export const MAX_ITEM_FIELDS = 250_000;
