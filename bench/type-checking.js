// The time that tsc takes to check decorated fields, against a decorator that checks nothing.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { alternate } from './measure.js';
import { settings } from './settings.js';

const PLAIN = 'declare function Flag(options?: unknown): (target: unknown, member: unknown) => void;';

function checker(path, head, count, argumentOf, experimentalDecorators) {
  const fields = settings(10).map(
    ({ key, initial, usage }) => `@Flag(${argumentOf(usage)}) ${key} = ${JSON.stringify(initial)};`,
  );
  const classes = Array.from(
    { length: count / 10 },
    (_, i) => `export class Settings${i} { ${fields.join('\n')} }`,
  );
  writeFileSync(path, [head, ...classes].join('\n'));
  const options = {
    strict: true,
    noEmit: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
    types: [],
    lib: ['lib.es2022.d.ts'],
    experimentalDecorators,
  };
  return () => {
    const program = ts.createProgram([path], options);
    const errors = program.getSemanticDiagnostics(program.getSourceFile(path));
    return () => assert.equal(errors.length, 0, errors[0]?.messageText);
  };
}

/** Yields `[case, time, time to compare with]`. */
export async function* typeCheckingCases(folder) {
  const forms = {
    "`Flag('text')`": (usage) => `'${usage}'`,
    '`Flag({ describe })`': (usage) => `{ describe: '${usage}' }`,
    '`Flag({ validate })`': () => '{ validate: () => true }',
  };
  for (const [form, argumentOf] of Object.entries(forms)) {
    for (const [count, dialect] of [
      [30, 'legacy'],
      [3000, 'legacy'],
      [3000, 'standard'],
    ]) {
      const contenders = ["import { Flag } from 'flagfill/core';", PLAIN].map((head, i) =>
        checker(join(folder, `types-${i}.ts`), head, count, argumentOf, dialect === 'legacy'),
      );
      yield [
        `${count.toLocaleString('en')} fields, ${form}, ${dialect} decorators`,
        ...(await alternate(contenders, 5, 1)),
      ];
    }
  }
}
