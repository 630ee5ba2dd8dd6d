import type { Origin, Problem } from '../errors.js';
import type { Field, Model } from '../model/model.js';
import type { Raw } from '../values/entries.js';
import type { Addresses } from './addresses.js';
import type { Document } from './document.js';

/** Where a value stands in a source. */
export interface Location {
  readonly origin: Origin;
  /** How a message names the place: `--port`, `APP_PORT`, `app.yaml:3: port`. */
  readonly label: string;
  /** The file or data that it is a part of. */
  readonly document?: Document | undefined;
  readonly line?: number | undefined;
  /** For a member of a collection, its own path. */
  readonly path?: string;
  /** The variable that it is. */
  readonly variable?: string | undefined;
  /** The variables that are expanded in it. If one of them holds a secret, so does it. */
  readonly references?: readonly string[] | undefined;
  /** What to use, if this is the field's former name. */
  readonly renamedTo?: string | undefined;
  /** Whether it is a variable that is set to nothing. */
  readonly isEmpty?: boolean;
  /** A likely cause, should the value be refused. */
  readonly hint?: string | undefined;
}

/** What one source gives one field. */
export interface Candidate extends Location {
  /** Called only for the winner. It may throw a `Refusal`. */
  readonly read: () => Raw;
}

/** A variable that is set, in the environment or elsewhere. */
export interface Variable extends Pick<Location, 'origin' | 'label' | 'renamedTo'> {
  /** Its text, or a way to read a value that is no text or is not at hand. */
  readonly value: string | ((field: Field) => Raw);
  readonly name: string;
  /** The variables that were expanded in it. */
  references?(): string[];
}

/** A source that has been opened for one parse. */
export interface Layer {
  /** The best first. */
  candidatesFor(field: Field): readonly Candidate[];
  /** The flags or variables that address single items of a collection. */
  addressesOf?(field: Field): Addresses | undefined;
  /** Checked for slips in their names. */
  readonly variables?: ReadonlyMap<string, Variable>;
}

/** A mapped object, and the keys that its own stand under in a file. */
export interface Reader {
  readonly model: Model;
  readonly commandPath: readonly string[];
}

/** Where problems and warnings go. */
export interface Reporter {
  readonly report: (problem: Problem) => void;
  readonly warn: (warning: Problem) => void;
}

/** What all the fields of a parse read. */
export interface KnownVariables {
  readonly names: ReadonlySet<string>;
  /** The fields whose items have variables of their own. */
  readonly collections: readonly Field[];
  /** Whether a variable is one of `names`, or the address of an item. */
  has(name: string): boolean;
}

export interface OpenRequest extends Reporter {
  /** The files that the user named through the source's flag, in the order given, and how. */
  readonly named: { readonly paths: readonly string[]; readonly label: string } | undefined;
  /** Everything in this parse that reads the source. */
  readonly readers: readonly Reader[];
  /** The paths of the commands that were not chosen. Their keys are theirs to check. */
  readonly otherCommands: readonly (readonly string[])[];
  readonly variables: KnownVariables;
  /** The environment, for `${NAME}`. */
  readonly env: Environment;
}

/** Variables that come from parsed JSON or a test need not be text. */
export type Environment = Readonly<Record<string, string | number | bigint | boolean | null | undefined>>;

/** A place to read settings from, made by `configFile`, `envFile`, `secretsDir` or `dataSource`. */
export interface Source {
  readonly '~source': unknown;
}

/** The flag through which the user can name a file. */
export interface FileFlag {
  readonly name: string;
  readonly usage: string;
  readonly alias: string | readonly string[] | undefined;
  /** Whether it takes one file or a list of them. */
  readonly type: StringConstructor | ArrayConstructor;
}

/** What is inside a `Source`. */
export interface Provider {
  /** Equal for two providers that read the same thing, which is then opened once. */
  readonly identity: unknown;
  readonly flag?: FileFlag | undefined;
  /** What to warn of about the options that it was made with. */
  readonly mistakes?: readonly string[];
  /** The strongest first. */
  open(request: OpenRequest): readonly Layer[];
}
