// CommonJS, because only require() loads on demand without a promise. Each parser costs start-up time, so it is
// loaded when a file of its format is read. Bundlers follow these calls.

/** In an ESM bundle, a CommonJS parser finds no `require` for Node's own modules. It gets one while it loads. */
function load<T>(parser: () => T): T {
  if ('require' in globalThis) return parser();
  Reflect.set(globalThis, 'require', (id: string) => process.getBuiltinModule(id));
  try {
    return parser();
  } finally {
    Reflect.deleteProperty(globalThis, 'require');
  }
}

export = {
  toml: () => require('smol-toml') as typeof import('smol-toml'),
  yaml: () => load(() => require('yaml') as typeof import('yaml')),
};
