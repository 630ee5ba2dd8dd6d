// Whole processes: one command of a tree of 300, as 20 groups of 15 commands with 10 flags each.
import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { compareOutputs, compareProcesses, compiled, report } from './processes.js';

const times = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join('\n');
const [GROUPS, COMMANDS, FLAGS] = [20, 15, 10];
const usage = (i) => `'The option ${i}'`;

/** The classes of one group, the last of which is its own. */
const group = (g) => `
  ${times(
    COMMANDS,
    (c) => `@Command({ name: 'c${c}', usage: 'Does ${c}' }) class G${g}C${c} {
      ${times(FLAGS, (f) => `@Flag(${usage(f)}) f${f} = 'none';`)}
      run() { ${report(`[${g}, ${c}, this.f3]`)} }
    }`,
  )}
  @Command({ name: 'g${g}', describe: 'Group ${g}', subcommands: [${times(COMMANDS, (c) => `G${g}C${c},`)}] }) class G${g} {}`;

const IMPORT = "import { Command, Flag, run } from 'flagfill';";
const CLASSES = `${times(GROUPS, group)} @Command({ subcommands: [${times(GROUPS, (g) => `G${g},`)}] }) class Tool {}`;
const LAZY = `@Command({ subcommands: [${times(
  GROUPS,
  (g) => `{ name: 'g${g}', describe: 'Group ${g}', load() { ${group(g)} return G${g}; } },`,
)}] }) class Tool {}`;

const PROGRAMS = {
  'flagfill, legacy decorators': compiled(`${IMPORT} ${CLASSES} await run(Tool);`, {
    experimentalDecorators: true,
  }),
  'flagfill, standard decorators': compiled(`${IMPORT} ${CLASSES} await run(Tool);`),
  'the same with lazy groups': compiled(`${IMPORT} ${LAZY} await run(Tool);`),
  'the same classes, with decorators that do nothing and no parser': compiled(
    `const Flag = () => () => {}, Command = Flag; ${CLASSES} ${report("[10, 7, 'given']")}`,
  ),
  'hand-written yargs with builders': `
    import yargs from 'yargs';
    import { hideBin } from 'yargs/helpers';
    await yargs(hideBin(process.argv)).strict().demandCommand()
    ${times(
      GROUPS,
      (g) => `.command('g${g}', 'Group ${g}', (group) => group.demandCommand()
        ${times(
          COMMANDS,
          (c) => `.command('c${c}', 'Does ${c}',
            (app) => app${times(FLAGS, (f) => `.option('f${f}', { type: 'string', default: 'none', describe: ${usage(f)} })`)},
            (argv) => { ${report(`[${g}, ${c}, argv.f3]`)} })`,
        )})`,
    )}.parse();`,
  commander: `
    import { program } from 'commander';
    ${times(
      GROUPS,
      (g) => `const g${g} = program.command('g${g}').description('Group ${g}');
        ${times(
          COMMANDS,
          (c) => `g${g}.command('c${c}').description('Does ${c}')
            ${times(FLAGS, (f) => `.option('--f${f} <value>', ${usage(f)}, 'none')`)}
            .action((flags) => { ${report(`[${g}, ${c}, flags.f3]`)} });`,
        )}`,
    )}
    program.parse();`,
};

/** The times without and with Node's compile cache. */
export async function withCompileCache(folder) {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'tool.js'), PROGRAMS['flagfill, standard decorators']);
  const starts = ['', `module.enableCompileCache('cache');`];
  const programs = starts.map((start) => ({
    source: `import module from 'node:module'; ${start} await import('./tool.js');`,
    args: ['g10', 'c7', '--f3', 'given'],
  }));
  return compareOutputs(programs, (output) => assert.match(output, /\[10,7,"given"\]/), folder);
}

export function inLargeTree(folder) {
  const check = (result) => assert.deepEqual(result, [10, 7, 'given']);
  return compareProcesses(PROGRAMS, { env: {}, args: ['g10', 'c7', '--f3', 'given'], check }, folder);
}
