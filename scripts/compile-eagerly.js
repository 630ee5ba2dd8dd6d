// V8 scans a function when its file loads, and parses it again at the first call. A function in parentheses is parsed
// only once, at load. That pays for those that every program calls. Nothing but start-up time depends on this.
import { readFileSync, writeFileSync } from 'node:fs';
import { Session } from 'node:inspector/promises';
import ts from 'typescript';

/** Runs `sample`, and returns the offsets of the functions of a file that it has called. */
async function calledIn(path, sample) {
  const session = new Session();
  session.connect();
  await session.post('Profiler.enable');
  await session.post('Profiler.startPreciseCoverage');
  await sample();
  const { result } = await session.post('Profiler.takePreciseCoverage');
  session.disconnect();
  const { functions } = result.find(({ url }) => url.endsWith(path));
  return functions
    .map(({ ranges }) => ranges[0])
    .flatMap(({ count, startOffset }) => (count ? startOffset : []));
}

/** `function f() {}` as `var f = (function () {})`, whose name is still `f`. esbuild would rename a second `f` to `f2`. */
function inParentheses(declaration) {
  const { name } = declaration;
  const { text } = declaration.getSourceFile();
  const nameless = text.slice(declaration.getStart(), name.pos) + text.slice(name.end, declaration.end);
  return `var ${name.text}=(${nameless});\n`;
}

/** Rewrites the functions of a file that `sample` calls. They move to its top, since a `var` is not hoisted with its value. */
export async function compileEagerly(path, sample) {
  const offsets = await calledIn(path, sample);
  const { statements } = ts.createSourceFile(path, readFileSync(path, 'utf8'), ts.ScriptTarget.Latest, true);
  const isCalled = (node) => ts.isFunctionDeclaration(node) && offsets.includes(node.getStart());
  const hoisted = statements.filter(isCalled).map(inParentheses);
  const others = statements.filter((node) => !isCalled(node)).map((node) => node.getFullText());
  writeFileSync(path, [...hoisted, ...others].join(''));
}
