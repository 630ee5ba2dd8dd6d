// CommonJS, because only require() loads on demand without a promise. The build bundles this package as CommonJS.
export = () => (require('string-width') as typeof import('string-width')).default;
