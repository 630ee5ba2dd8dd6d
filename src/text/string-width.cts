// CommonJS, because only require() loads on demand without a promise. Bundlers follow this call.
export = () => (require('string-width') as { default: (text: string) => number }).default;
