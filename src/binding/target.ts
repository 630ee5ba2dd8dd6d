import { DefinitionError, type Problem } from '../errors.js';
import { describeStandaloneFlag } from '../model/mapping/mapper.js';
import type { Field, MappingOptions, Model } from '../model/model.js';
import { NO_FILE, type Environment, type Mapped, type Reader, type Source } from '../sources/source.js';
import { environment } from '../sources/env/environment.js';

/** How a class is mapped, and where its values come from. */
export interface LoadOptions extends MappingOptions {
  /** `false` names variables in help, but reads none from the environment. */
  readonly readEnv?: boolean;
  /** The default is `process.env`, which is read at parse time and never written. */
  readonly env?: Environment;
  /** Files and data to read, the strongest first. They rank below flags and variables. */
  readonly sources?: readonly Source[];
  /** Lays the sources over each other and over the defaults: a map key by key, and an object field by field. */
  readonly deepMerge?: boolean;
  /** Receives each warning, in place of stderr. */
  readonly onWarning?: (warning: Problem) => void;
}

/** An object to fill, and where from. */
export interface Target extends Mapped {
  readonly options: LoadOptions;
  /** The strongest first. */
  readonly sources: readonly Reader[];
  /** Flags such as `--config`, by the identity of their source. */
  readonly fileFlags: ReadonlyMap<unknown, Field>;
}

/** The commands that were not chosen. */
export interface OtherCommands {
  /** Their keys in a file are theirs to check. */
  readonly paths: readonly (readonly string[])[];
  /** Maps them, which is needed only to know their secret variables. */
  models(): readonly Model[];
}

export function readersOf({ sources = [] }: LoadOptions): Reader[] {
  return sources.map((source) => {
    const reader = (source as Source | undefined)?.['~source'];
    if (reader) return reader as Reader;
    throw new DefinitionError(
      'sources takes what configFile(), envFile(), secretsDir() and dataSource() return',
    );
  });
}

/** The flags that the sources bring, less those that an earlier target has brought. */
export function createFileFlags(options: LoadOptions, earlier: readonly Target[] = []): Map<unknown, Field> {
  const { envPrefix, envRenamer } = options;
  const flags = new Map<unknown, Field>();
  for (const { identity, flag } of readersOf(options)) {
    if (!flag || earlier.some((target) => target.fileFlags.has(identity))) continue;
    // A clash is blamed on the option that cures it.
    const field = describeStandaloneFlag('configFile.flag', flag, {
      envPrefix,
      envRenamer,
      envFrom: 'flag',
      split: false,
    });
    flags.set(identity, { ...field, negatedText: NO_FILE });
  }
  return flags;
}

/** The environment, and then the option `sources`. */
export function sourcesOf(options: LoadOptions): Reader[] {
  return [...(options.readEnv === false ? [] : [environment(options.env)]), ...readersOf(options)];
}

/** A model that is to be filled from the environment and the option `sources`. */
export function createTarget(
  model: Model,
  options: LoadOptions,
  commandPath: readonly string[] = [],
  earlier: readonly Target[] = [],
): Target {
  return {
    model,
    options,
    commandPath,
    sources: sourcesOf(options),
    fileFlags: createFileFlags(options, earlier),
  };
}

/** The target's own fields, and its sources' flags. */
export function fieldsOf({ model, fileFlags }: Target): Field[] {
  return [...model.fields, ...fileFlags.values()];
}
