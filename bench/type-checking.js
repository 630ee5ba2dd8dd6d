// The time that TypeScript takes to check decorated fields, against a decorator that checks nothing.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import ts from 'typescript';
import { alternate } from './measure.js';
import { settings } from './settings.js';

const TSC = createRequire(import.meta.url).resolve('typescript/bin/tsc');
const HEADS = [
  "import { Flag } from 'flagfill/core';",
  'declare function Flag(options?: unknown): (target: unknown, member: unknown) => void;',
];

const json = JSON.stringify;
const TYPES = { string: 'String', number: 'Number', boolean: 'Boolean', array: 'Array' };
const ANNOTATIONS = { string: 'string', number: 'number', boolean: 'boolean', array: 'string[]' };

/** Ways to declare one setting. */
const FORMS = {
  "`Flag('text')`": ({ key, initial, usage }) => `@Flag('${usage}') ${key} = ${json(initial)};`,
  '`Flag({ describe })`': ({ key, initial, usage }) =>
    `@Flag({ describe: '${usage}' }) ${key} = ${json(initial)};`,
  '`Flag({ type, required })`': ({ key, yargs }) =>
    `@Flag({ type: ${TYPES[yargs]}, required: true }) ${key}!: ${ANNOTATIONS[yargs]};`,
  '`Flag({ validate })`': ({ key, initial }) => `@Flag({ validate: () => true }) ${key} = ${json(initial)};`,
};

/** Classes of ten fields. No two fields have the same name. */
function classesOf(count, declarationOf) {
  const fields = settings(count).map(declarationOf);
  return Array.from(
    { length: count / 10 },
    (_, i) => `export class Settings${i} { ${fields.slice(10 * i, 10 * i + 10).join('\n')} }`,
  ).join('\n');
}

const optionsFor = (dialect) =>
  `--ignoreConfig --noEmit --strict --skipLibCheck --target es2022 --lib es2022 --module nodenext --experimentalDecorators ${dialect === 'legacy'}`.split(
    ' ',
  );

/** A run of tsc, as in a build. */
const inNewProcess = (args) => () => {
  const { status, stdout } = spawnSync(process.execPath, [TSC, ...args], { env: {}, encoding: 'utf8' });
  return () => assert.equal(status, 0, stdout);
};

/** A compiler that is already loaded and warm, as in an editor. */
const inThisProcess = (args) => () => {
  const { fileNames, options } = ts.parseCommandLine(args);
  const program = ts.createProgram(fileNames, options);
  const errors = program.getSemanticDiagnostics(program.getSourceFile(fileNames[0]));
  return () => assert.equal(errors.length, 0, errors[0]?.messageText);
};

/** Yields `[case, times of tsc, times of a warm compiler]`. */
export async function* typeCheckingCases(folder) {
  for (const [form, declarationOf] of Object.entries(FORMS)) {
    for (const [count, dialect] of [
      [30, 'legacy'],
      [3000, 'legacy'],
      [3000, 'standard'],
    ]) {
      const commands = HEADS.map((head, i) => {
        const path = join(folder, `types-${i}.ts`);
        writeFileSync(path, `${head}\n${classesOf(count, declarationOf)}`);
        return [path, ...optionsFor(dialect)];
      });
      yield [
        `${count.toLocaleString('en')} fields, ${form}, ${dialect} decorators`,
        await alternate(commands.map(inNewProcess), 5, 1),
        await alternate(commands.map(inThisProcess), 5, 1),
      ];
    }
  }
}
