// A ts-jest transformer. The tests run as CommonJS, which has no `import.meta.url`, so that becomes the file's URL.
const { pathToFileURL } = require('node:url');
const ts = require('typescript');

exports.name = 'import-meta';
exports.version = 1;
exports.factory = () => (context) => (file) => {
  const visit = (node) =>
    ts.isPropertyAccessExpression(node) && ts.isMetaProperty(node.expression) && node.name.text === 'url'
      ? ts.factory.createStringLiteral(pathToFileURL(file.fileName).href)
      : ts.visitEachChild(node, visit, context);
  return ts.visitNode(file, visit);
};
