import { ensureIn } from '../maps.js';
import type { Field, MappingOptions, Model } from '../model/model.js';
import { shared } from '../shared.js';
import type { Entry } from './entry.js';
import type { Reporter } from './report.js';

/** A place to read settings from, made by `configFile`, `envFile`, `secretsDir`, `dataSource` or `sourceFrom`. */
export interface Source {
  /** For flagfill only. */
  readonly '~source': unknown;
}

/** Environment variables by name. Numbers and booleans are accepted too, and are read as strings. */
export type Environment = Readonly<Record<string, string | number | bigint | boolean | null | undefined>>;

/** The flag through which the user can name a file. */
export interface FileFlag {
  readonly name: string;
  readonly usage: string;
  readonly alias: string | readonly string[] | undefined;
  /** Whether it takes one file or a list of them. */
  readonly type: StringConstructor | ArrayConstructor;
}

/** The value that `--no-config` gives instead of a path. No real path can equal it. */
export const NO_FILE = '\0';

/** The setting that some sources depend on, and how they are made from its value. */
export interface Dependency {
  readonly owner: abstract new (...args: never[]) => object;
  readonly key: string;
  readonly make: (value: never) => unknown;
  /** How errors name the declaration. */
  readonly label: string;
  /** Whether `make` is called with `undefined` if the class belongs to a command that was not chosen. */
  readonly isAlwaysMade?: boolean;
}

/** The entries of one file, or of a source that has no files. */
export type FileEntries = readonly Entry[] & {
  /** For a config file: its real path, and whether it was reached only through `extends`. */
  readonly file?: { readonly path: string; readonly isBase: boolean };
};

/** The implementation of a `Source`. */
export interface Reader {
  /** Two sources with the same identity read the same data, so only one of them is read. */
  readonly identity: unknown;
  readonly flag?: FileFlag | undefined;
  /** For an env file: the details that other sources need to expand a `${NAME}` from it. */
  readonly envFile?: { readonly path: string; readonly expand: boolean | undefined };
  /** For `sourceFrom`, which is replaced by the sources that it makes. */
  readonly dependency?: Dependency;
  /** For a `configFile` with `search`: where it looks, as one sentence for help and in full for generated docs. */
  readonly places?: { readonly summary: string; readonly details: readonly string[] } | undefined;
  /** Whether it searches for a project's file. */
  readonly searchesProject?: boolean;
  /** The per-user file that it reads, or a path at which the user can create one. */
  readonly userFile?: (env: Environment) => string | undefined;
  /** Whether its files may have the key `extends`. */
  readonly extends?: boolean;
  /** Returns the environment that all the sources in its list should see. */
  readonly correctEnv?: (env: Environment) => Environment;

  /** Returns the entries of each file that it reads, highest precedence first. */
  read(request: Request): readonly FileEntries[];
}

/** An object to fill. In a config file, its keys are nested under the names of its commands. */
export interface Mapped {
  readonly model: Model;
  readonly commandPath: readonly string[];
  readonly options: MappingOptions;
}

/** The commands that were not chosen. */
export interface OtherCommands {
  /** Their keys in a config file are checked only when they run. */
  readonly paths: readonly (readonly string[])[];
  /** Maps these commands and their subcommands. `unmapped` has the paths of the lazy ones, which are not loaded. */
  describe(): { readonly objects: readonly Mapped[]; readonly unmapped: readonly (readonly string[])[] };
}

export const NO_OTHER_COMMANDS: OtherCommands = {
  paths: [],
  describe: () => ({ objects: [], unmapped: [] }),
};

export function fieldsOfOtherCommands(others: OtherCommands): Field[] {
  return others.describe().objects.flatMap(({ model }) => model.fields);
}

/** The context in which a source is read. */
export interface Request {
  /** The objects of this parse that read the source. */
  readonly objects: readonly Mapped[];
  /** The fields of all objects of this parse, and flags such as `--config`. */
  readonly fields: readonly Field[];
  readonly otherCommands: OtherCommands;
  /** The files that the user named through the source's flag, in the order given, and how. One may be `NO_FILE`. */
  readonly named:
    { readonly paths: readonly string[]; readonly label: string; readonly byProject: boolean } | undefined;
  readonly env: Environment;
  /** This source and the others in its list, highest precedence first. They all get the same array in one parse. */
  readonly sources: readonly Reader[];
  readonly reporter: Reporter;
  /**
   * Caches the result or error of `work` for one fill, during which `sourceFrom` may read the sources several times.
   */
  readonly once: <T>(key: unknown, work: () => T) => T;
}

const ids = shared('objectIds', () => ({ known: new WeakMap<object, number>(), count: 0 }));

/** A string that is the same for the same object in the same role, and that does not keep the object alive. */
export function ensureIdentity(object: unknown, role: string): string {
  return Object(object) === object
    ? `${role}\0${ensureIn(ids.known, object as object, () => ids.count++)}`
    : role;
}

/** A string that is equal for equal options. A function is equal only to itself. */
export function optionsKey(options: readonly unknown[]): string {
  return JSON.stringify(options, (_, value: unknown) =>
    typeof value === 'function' ? ensureIdentity(value, 'function') : value,
  );
}
