export type { FillOptions } from './adapters/yargs/commands/app-state.js';
export type { CommandOptions } from './adapters/yargs/commands/modules.js';
export type { CommandContext } from './adapters/yargs/commands/run-command.js';
export { command } from './adapters/yargs/host/command.js';
export { fill, type ArgvOf } from './adapters/yargs/host/fill.js';
export { toYargs } from './adapters/yargs/options/to-yargs.js';
export { parse, run, type RunOptions } from './adapters/yargs/standalone/parse.js';
export type { ParseOptions } from './adapters/yargs/standalone/program.js';
export * from './core.js';
