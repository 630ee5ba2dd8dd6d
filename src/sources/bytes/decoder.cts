// CommonJS, because only require() loads on demand without a promise. The build bundles this package as CommonJS.
export = () => require('@exodus/bytes/encoding-lite.js') as typeof import('@exodus/bytes/encoding-lite.js');
