import { resolve } from 'node:path';
import ts from 'typescript';

export const DIALECTS = {
  standard: {},
  legacy: { experimentalDecorators: true, emitDecoratorMetadata: true },
};

/** The parsed declaration files, which are the same for every compilation in a test file. */
const declarations = new Map();

/**
 * Compiles sources, given by path, as a strict user of the built package would. The paths need not exist, but must lie
 * in this project, where `flagfill` names the package itself. Returns the errors and the JavaScript.
 */
export function compile(sources, dialect, overrides = {}) {
  const options = {
    strict: true,
    skipLibCheck: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
    types: ['node'],
    ...DIALECTS[dialect],
    ...overrides,
  };
  const texts = new Map(Object.entries(sources).map(([path, text]) => [resolve(path), text]));
  const host = ts.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (path) => texts.get(resolve(path)) ?? readFile(path);
  const { getSourceFile } = host;
  host.getSourceFile = (path, ...rest) => {
    if (!path.endsWith('.d.ts')) return getSourceFile(path, ...rest);
    if (!declarations.has(path)) declarations.set(path, getSourceFile(path, ...rest));
    return declarations.get(path);
  };
  const program = ts.createProgram([...texts.keys()], options, host);
  const output = new Map();
  program.emit(undefined, (path, text) => output.set(resolve(path), text));
  const errors = ts.getPreEmitDiagnostics(program).map(({ file, start, messageText }) => ({
    file: file?.fileName,
    line: file?.getLineAndCharacterOfPosition(start).line,
    message: ts.flattenDiagnosticMessageText(messageText, '\n'),
  }));
  return { errors, output };
}
