// See files.ts.
import './core.js';

export { fromYargs, type FromYargsOptions, type Migration } from './adapters/yargs/migrate/from-yargs.js';
