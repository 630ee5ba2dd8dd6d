export type { FillOptions } from './adapters/yargs/commands/app-state.js';
export type { CommandOptions } from './adapters/yargs/commands/modules.js';
export type { CommandContext } from './adapters/yargs/commands/run-command.js';
export { command } from './adapters/yargs/host/command.js';
export { fill } from './adapters/yargs/host/fill.js';
export { toYargs } from './adapters/yargs/options/to-yargs.js';
export { parse, run, type RunOptions } from './adapters/yargs/standalone/parse.js';
export type { ParseOptions } from './adapters/yargs/standalone/program.js';
export { explain, redact } from './binding/provenance.js';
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
export { Cidr } from './values/cidr.js';
export { Duration } from './values/duration.js';
export { LogLevel } from './values/log-level.js';
export { registerType } from './values/resolve.js';
export type { ValueType } from './values/scalar.js';
export { types } from './values/types.js';
