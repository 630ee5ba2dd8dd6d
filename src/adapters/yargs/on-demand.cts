// Replaces yargs in the CommonJS build. yargs 18 is ESM only, and Jest's CommonJS mode cannot load it. So
// `require('flagfill')` does not load yargs until there is a command line to parse.
type CreateYargs = (...args: unknown[]) => unknown;

function loadYargs(): CreateYargs {
  try {
    return require('yargs/yargs') as CreateYargs;
  } catch (error) {
    // In yargs 17.7.2 that file has no extension, so Node 26 loads it as an ES module. The main entry point would work,
    // but calling it replaces yargs' global instance, which the program may be using.
    const load = process.getBuiltinModule('node:module').createRequire(__filename);
    const main = load.resolve('yargs');
    if (!main.endsWith('index.cjs')) throw error;
    return (load(main.replace(/index\.cjs$/, 'build/index.cjs')) as { Yargs: CreateYargs }).Yargs;
  }
}

export = (...args: unknown[]): unknown => loadYargs()(...args);
