import type { Origin, Problem } from '../errors.js';
import type { Field, Model } from '../model/model.js';
import type { Raw } from '../values/entries.js';

/** What one source gives one field. */
export interface Candidate {
  readonly origin: Origin;
  /** How a message names the place: `--port`, `APP_PORT`, `app.yaml:3: port`. */
  readonly label: string;
  /** Called only for the winner. It may throw a `Refusal`. */
  read(): Raw;
  /** What to use, if this is the field's former name. */
  readonly renamedTo?: string | undefined;
  /** Whether it is a variable that is set to nothing. */
  readonly isEmpty?: boolean;
  /** A likely cause, should the value be refused. */
  readonly hint?: string | undefined;
}

/** A variable that is set, in the environment or in a file. */
export interface Variable {
  readonly origin: Origin;
  readonly label: string;
  readonly text: string;
  /** Why the text cannot be trusted, which matters only if the variable is ours. */
  readonly flaw?: string | undefined;
}

/** A source that has been opened for one parse. */
export interface Layer {
  /** The best first. */
  candidatesFor(field: Field): Candidate[];
  /** Checked for slips in their names. */
  readonly variables?: ReadonlyMap<string, Variable>;
}

/** A mapped object, and the keys that its own stand under in a file. */
export interface Reader {
  readonly model: Model;
  readonly commandPath: readonly string[];
}

export interface OpenRequest {
  /** The file that the user named through the source's flag, and how. */
  readonly named: { readonly path: string; readonly label: string } | undefined;
  /** Everything in this parse that reads the source. */
  readonly readers: readonly Reader[];
  /** Every variable that some field reads. */
  readonly variables: ReadonlySet<string>;
  /** The paths of the commands that were not chosen. Their keys are theirs to check. */
  readonly otherCommands: readonly (readonly string[])[];
  readonly report: (problem: Problem) => void;
}

/** A place to read settings from, made by `configFile` or `envFile`. */
export interface Source {
  readonly '~source': unknown;
}

/** What is inside a `Source`. */
export interface Provider {
  /** Equal for two providers that read the same thing, which is then opened once. */
  readonly identity: unknown;
  /** The flag through which the user can name a file. */
  readonly flag?: { readonly name: string; readonly usage: string } | undefined;
  /** What to warn of about the options that it was made with. */
  readonly mistakes?: readonly string[];
  open(request: OpenRequest): Layer;
}

/** A source whose values and problems are known already, such as the command line. */
export function providerOf(
  values: ReadonlyMap<Field, Candidate[]>,
  problems: readonly Problem[] = [],
): Provider {
  return {
    identity: values,
    open({ report }) {
      problems.forEach((problem) => report(problem));
      return { candidatesFor: (field) => values.get(field) ?? [] };
    },
  };
}
