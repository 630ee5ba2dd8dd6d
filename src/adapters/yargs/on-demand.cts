// Replaces yargs in the CommonJS build. yargs 18 is ESM only, and Jest's CommonJS mode cannot load it. So
// `require('flagfill')` does not load yargs until there is a command line to parse.
export = (...args: unknown[]): unknown =>
  (require('yargs/yargs') as (...args: unknown[]) => unknown)(...args);
