// CommonJS, because only require() loads on demand without a promise. Each parser costs start-up time, so it is
// loaded when a file of its format is read. Bundlers follow these calls.
export = {
  toml: () => require('smol-toml') as typeof import('smol-toml'),
  packageExports: () => require('resolve.exports') as typeof import('resolve.exports'),
  yaml: () => require('js-yaml') as typeof import('js-yaml'),
};
