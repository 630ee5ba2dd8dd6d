import { declareField } from '../decorators/declarations.js';
import { DefinitionError, type Problem } from '../errors.js';
import { mapObject } from '../model/mapper.js';
import type { MappingOptions, Model } from '../model/model.js';
import type { Provider, Reader, Source } from '../sources/source.js';

/** How a class is mapped, and where its values come from. */
export interface LoadOptions extends MappingOptions {
  /** `false` names variables in help, but reads none from the environment. */
  readonly readEnv?: boolean;
  /** The default is `process.env`, which is read at parse time and never written. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  /** Files to read, the strongest first. They rank below flags and variables. */
  readonly sources?: readonly Source[];
  /** Receives each warning, in place of stderr. */
  readonly onWarning?: (warning: Problem) => void;
}

/** An object to fill in one parse. */
export interface Target extends Reader {
  readonly options: LoadOptions;
  /** Flags such as `--config`, by the identity of their source. Each is a model of one field. */
  readonly selectors: ReadonlyMap<string, Model>;
}

export function providersOf({ sources = [] }: LoadOptions): Provider[] {
  return sources.map((source) => {
    const provider = (source as Source | undefined)?.['~source'];
    if (provider) return provider as Provider;
    throw new DefinitionError('sources takes what configFile() and envFile() from flagfill/files return');
  });
}

/** The flags that the sources bring, less those that an earlier target has brought. */
export function selectorsFor(options: LoadOptions, earlier: readonly Target[]): Map<string, Model> {
  const selectors = new Map<string, Model>();
  for (const { identity, flag } of providersOf(options)) {
    if (!flag || earlier.some((target) => target.selectors.has(identity))) continue;
    // A clash is then blamed on `configFile.flag`, the option that cures it.
    const holder = { constructor: { name: 'configFile' } };
    declareField(holder, 'flag', { kind: 'flag', options: { ...flag, type: String } });
    const { envPrefix, envRenamer } = options;
    selectors.set(identity, mapObject(holder, { envPrefix, envRenamer, envFrom: 'flag' }));
  }
  return selectors;
}

/** The target's own model and those of its sources' flags. */
export function modelsOf(target: Target): Model[] {
  return [target.model, ...target.selectors.values()];
}
