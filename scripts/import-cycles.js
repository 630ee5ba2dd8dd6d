// Fails if files of src/ or examples/ import each other in a circle. Imports of types count too.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';

function importsOf(file) {
  const { importedFiles } = ts.preProcessFile(readFileSync(file, 'utf8'));
  const own = importedFiles.filter(({ fileName }) => /^\..*js$/.test(fileName));
  return own.map(({ fileName }) => join(dirname(file), fileName.replace(/js$/, 'ts')));
}

const done = new Set();

function visit(file, trail) {
  if (trail.includes(file)) {
    console.error(`import cycle: ${[...trail.slice(trail.indexOf(file)), file].join(' -> ')}`);
    process.exitCode = 1;
  } else if (!done.has(file)) {
    for (const next of importsOf(file)) visit(next, [...trail, file]);
    done.add(file);
  }
}

for (const folder of ['src', 'examples']) {
  for (const name of readdirSync(folder, { recursive: true })) {
    if (/\.c?ts$/.test(name) && !name.includes('node_modules')) visit(join(folder, name), []);
  }
}
