export { load } from './binding/load.js';
export { explain, redact } from './binding/explain.js';
export type { LoadOptions } from './binding/target.js';
export { Command, Flag, Group, Ignore, Positional } from './decorators/decorators.js';
export { ConfigError, DefinitionError, EarlyExit, type Problem } from './errors.js';
export {
  compositeRenamer,
  dotRenamer,
  kebabRenamer,
  prefixRenamer,
  screamingSnakeRenamer,
  snakeRenamer,
  type Renamer,
} from './model/renamers.js';
export { dataSource } from './sources/data-source.js';
export type { Source } from './sources/source.js';
export { Cidr } from './values/cidr.js';
export { Duration } from './values/duration.js';
export { LogLevel } from './values/log-level.js';
export { registerType } from './values/resolve.js';
export type { ValueType } from './values/scalar.js';
export { types, type CollectionType, type VariantType } from './values/types.js';
