export { explain, type Explanation } from './binding/explain.js';
export { load } from './binding/load.js';
export { redact } from './binding/secrets/redact.js';
export { reveal, type Revealed } from './binding/secrets/reveal.js';
export type { LoadOptions } from './binding/target.js';
export type {
  CheckedDecorators,
  DecoratorsOf,
  FieldDecorator,
  FlagfillError,
  GroupDecorator,
} from './decorators/checks.js';
export { decorate } from './decorators/decorate.js';
export { Command, Flag, Group, Ignore, Positional, type CommandDecorator } from './decorators/decorators.js';
export type {
  Class,
  CommandDeclaration,
  FlagOptions,
  GroupOptions,
  LazyCommand,
  PositionalOptions,
} from './decorators/options.js';
export {
  CommandError,
  ConfigError,
  DefinitionError,
  EarlyExit,
  type Origin,
  type Problem,
} from './errors.js';
export {
  compositeRenamer,
  dotRenamer,
  kebabRenamer,
  prefixRenamer,
  screamingSnakeRenamer,
  snakeRenamer,
  type Renamer,
} from './model/names/renamers.js';
export { dataSource, type DataSourceOptions } from './sources/data/data-source.js';
export { sourceFrom } from './sources/source-from.js';
export type { Environment, Source } from './sources/source.js';
export { Cidr } from './values/cidr.js';
export { Duration } from './values/duration.js';
export { LogLevel } from './values/log-level.js';
export type { Members } from './values/one-of.js';
export type { PathOptions } from './values/path.js';
export { registerType } from './values/resolve.js';
export type { ValueType } from './values/scalar.js';
export { Secret } from './values/secret.js';
export type { StandardSchema } from './values/schema.js';
export {
  types,
  type CollectionType,
  type MemberSpec,
  type Types,
  type TypeSpec,
  type VariantClasses,
  type VariantType,
} from './values/types.js';
