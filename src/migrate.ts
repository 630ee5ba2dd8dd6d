export { fromYargs, type FromYargsOptions, type Migration } from './migrate/from-yargs.js';
