// What an editor shows of the built package.
import { resolve } from 'node:path';
import { expect, test } from '@jest/globals';
import ts from 'typescript';

const PATH = resolve('.scratch/editor.ts').replaceAll('\\', '/');
const ENTRIES = ['flagfill', 'flagfill/files', 'flagfill/docs', 'flagfill/migrate'];
const SOURCE = `
  import { Flag, Group, Positional, types } from 'flagfill';
  ${ENTRIES.map((entry, i) => `export * as entry${i} from '${entry}';`).join('\n')}
  export class Config {
    @Flag('The host') host = '';
    @Flag({ type: types.port, alias: 'p' }) port = 80;
    @Positional({ usage: 'The file' }) file = '';
    @Group('Database') db = { user: '' };
  }`;

const textOf = (path) => (path === PATH ? SOURCE : ts.sys.readFile(path));
const service = ts.createLanguageService({
  ...ts.sys,
  useCaseSensitiveFileNames: () => true,
  getScriptFileNames: () => [PATH],
  getScriptVersion: () => '1',
  getScriptSnapshot: (path) => ts.ScriptSnapshot.fromString(textOf(path) ?? ''),
  getCompilationSettings: () => ({
    strict: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
  }),
  getDefaultLibFileName: ts.getDefaultLibFilePath,
});

test('a group takes its title as text', () => {
  expect(service.getSemanticDiagnostics(PATH)).toEqual([]);
});

test.each(["Flag('", 'Flag({', 'Positional({', "Group('"])('the hover of @%s is short', (call) => {
  const { displayParts } = service.getQuickInfoAtPosition(PATH, SOURCE.indexOf(`@${call}`) + 1);
  expect(ts.displayPartsToString(displayParts)).toMatch(/^[^]{1,450}$/);
});

test('every export has JSDoc, and so has each of its members', () => {
  const program = service.getProgram();
  const checker = program.getTypeChecker();
  const target = (symbol) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const exportsOf = (symbol) => checker.getExportsOfModule(symbol).map(target);
  const entries = exportsOf(checker.getSymbolAtLocation(program.getSourceFile(PATH))).filter(
    ({ name }) => name !== 'Config',
  );
  const isOurs = ({ declarations = [], name }) =>
    !name.startsWith('__@') &&
    declarations.some(
      (each) =>
        each.getSourceFile().fileName.includes('/dist/') &&
        !(ts.getCombinedModifierFlags(each) & ts.ModifierFlags.Private) &&
        !name.startsWith('#'),
    );
  const all = entries.flatMap(exportsOf).flatMap((symbol) => {
    const types = [checker.getDeclaredTypeOfSymbol(symbol), checker.getTypeOfSymbol(symbol)];
    const members = types.flatMap((type) => type.getProperties()).filter(isOurs);
    return [[symbol.name, symbol], ...members.map((member) => [`${symbol.name}.${member.name}`, member])];
  });
  expect(all.length).toBeGreaterThan(300);
  expect(
    all.filter(([, symbol]) => symbol.getDocumentationComment(checker).length === 0).map(([name]) => name),
  ).toEqual([]);
});
