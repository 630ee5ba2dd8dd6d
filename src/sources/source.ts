import type { Field, MappingOptions, Model } from '../model/model.js';
import type { Entry } from './entry.js';
import type { Reporter } from './report.js';

/** A place to read settings from, made by `configFile`, `envFile`, `secretsDir`, `dataSource` or `sourceFrom`. */
export interface Source {
  /** For flagfill only. */
  readonly '~source': unknown;
}

/** Variables that come from parsed JSON or a test need not be text. */
export type Environment = Readonly<Record<string, string | number | bigint | boolean | null | undefined>>;

/** The flag through which the user can name a file. */
export interface FileFlag {
  readonly name: string;
  readonly usage: string;
  readonly alias: string | readonly string[] | undefined;
  /** Whether it takes one file or a list of them. */
  readonly type: StringConstructor | ArrayConstructor;
}

/** What `--no-config` gives in the place of a path. No path can be this. */
export const NO_FILE = '\0';

/** The setting that some sources depend on, and how they are made from its value. */
export interface Dependency {
  readonly owner: abstract new (...args: never[]) => object;
  readonly key: string;
  readonly make: (value: never) => unknown;
}

/** What is inside a `Source`. */
export interface Reader {
  /** Equal for two sources that read the same thing, which is then read once. */
  readonly identity: unknown;
  readonly flag?: FileFlag | undefined;
  /** For an env file: what the other sources need to find a `${NAME}` in it. */
  readonly envFile?: { readonly path: string; readonly expand: boolean };
  /** For `sourceFrom`, which is replaced by the sources that it makes. */
  readonly dependency?: Dependency;
  /** For a `configFile` with `search`: where it looks, in one sentence for help and in full for the documents. */
  readonly places?: { readonly summary: string; readonly details: readonly string[] } | undefined;
  /** Whether its files may have the key `extends`. */
  readonly extends?: boolean;
  /** What to warn of about the options that it was made with. */
  readonly optionWarnings?: readonly string[];
  /** The entries of each file that it reads, the strongest file first. */
  read(request: Request): readonly (readonly Entry[])[];
}

/** An object to fill. Its keys stand under the names of its commands. */
export interface Mapped {
  readonly model: Model;
  readonly commandPath: readonly string[];
  readonly options: MappingOptions;
}

/** What a source is told when it is read. */
export interface Request {
  /** The objects of this parse that read the source. */
  readonly objects: readonly Mapped[];
  /** The fields of all objects of this parse, and flags such as `--config`. */
  readonly fields: readonly Field[];
  /** The paths of the commands that were not chosen. Their keys are theirs to check. */
  readonly otherCommands: readonly (readonly string[])[];
  /** The files that the user named through the source's flag, in the order given, and how. One may be `NO_FILE`. */
  readonly named: { readonly paths: readonly string[]; readonly label: string } | undefined;
  readonly env: Environment;
  /** This source and those beside it, the strongest first. It is one array for all of them in one parse. */
  readonly sources: readonly Reader[];
  readonly reporter: Reporter;
  /** Does some work once in a fill, although `sourceFrom` has the sources read again. What it throws is kept too. */
  readonly once: <T>(key: unknown, work: () => T) => T;
}

const identities = new WeakMap<object, Map<string, object>>();

/** An identity that is the same for the same object in the same role, and that does not keep the object alive. */
export function ensureIdentity(object: unknown, role: string): unknown {
  if (Object(object) !== object) return role;
  const known = identities.get(object as object) ?? new Map<string, object>();
  identities.set(object as object, known.set(role, known.get(role) ?? {}));
  return known.get(role);
}
