// Stands in for src/text/string-width.cts. Mapping the package's name instead would also replace the older version that
// yargs 17 uses.
module.exports = () => require('../../node_modules/.cache/vendor/string-width.cjs').default;
