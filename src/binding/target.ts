import { DefinitionError, type Problem } from '../errors.js';
import { describeStandaloneFlag } from '../model/mapping/mapper.js';
import type { Field, MappingOptions, Model } from '../model/model.js';
import { NO_FILE, type Environment, type Mapped, type Reader, type Source } from '../sources/source.js';
import { environment } from '../sources/env/environment.js';

/** How a class is mapped, and where its values come from. */
export interface LoadOptions extends MappingOptions {
  /** With `false`, help still names the environment variables, but none is read from the environment. */
  readonly readEnv?: boolean;
  /** The environment variables to read. The default is `process.env`, which is read at parse time and never changed. */
  readonly env?: Environment;
  /** Config files and other sources, highest precedence first. Flags and environment variables override all of them. */
  readonly sources?: readonly Source[];
  /** With `false`, one source supplies a whole map or object. By default they are merged across all sources. */
  readonly deepMerge?: boolean;
  /** Receives each warning, which is then not printed on stderr. */
  readonly onWarning?: (warning: Problem) => void;
}

/** An object to fill, with its sources. */
export interface Target extends Mapped {
  readonly options: LoadOptions;
  /** Highest precedence first. */
  readonly sources: readonly Reader[];
  /** Flags such as `--config`, by the identity of their source. */
  readonly fileFlags: ReadonlyMap<unknown, Field>;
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

/** Creates the flags of the sources, such as `--config`, unless an earlier target already has them. */
export function createFileFlags(options: LoadOptions, earlier: readonly Target[] = []): Map<unknown, Field> {
  const { envPrefix, envRenamer } = options;
  const flags = new Map<unknown, Field>();
  for (const { identity, flag } of readersOf(options)) {
    if (!flag || earlier.some((target) => target.fileFlags.has(identity))) continue;
    // A name clash is reported for `configFile.flag`, which is the option that fixes it.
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

/** A line for each source that searches for its files. */
export function searchLines(targets: readonly Target[]): string[] {
  return [
    ...new Set(targets.flatMap(({ sources }) => sources.flatMap(({ places }) => places?.summary ?? []))),
  ];
}
