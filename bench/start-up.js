// Whole processes: the same 30 settings in each library, as the files that a user would ship.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { dump } from 'js-yaml';
import { compareProcesses, compiled, report } from './processes.js';
import { inputFor, settings } from './settings.js';

const list = settings(30);
const each = (line) => list.map(line).join('\n');
const json = JSON.stringify;
const CLASS = `class Settings { ${each(({ key, initial, usage }) => `@Flag(${json(usage)}) ${key} = ${json(initial)};`)} }`;

/** For the libraries that have no `coerce`: converts `flags`, which hold text or nothing. */
const CONVERTED = `{ ${each(({ key, initial, yargs }) => {
  const convert =
    { number: 'Number(given)', array: 'given.flatMap((item) => item.split(","))' }[yargs] ?? 'given';
  return `${key}: ((given) => given === undefined ? ${json(initial)} : ${convert})(flags.${key}),`;
})} }`;

const handWritten = (more = '') => `
    import yargs from 'yargs';
    import { hideBin } from 'yargs/helpers';
    const argv = yargs(hideBin(process.argv)).env('BENCH').strict()${more}
    ${each(
      ({ flag, yargs, initial, usage, coerce }) =>
        `.option('${flag}', { type: '${yargs}', default: ${json(initial)}, describe: ${json(usage)}${coerce ? `, coerce: ${coerce}` : ''} })`,
    )}
    .parseSync();
    ${report('argv')}`;

const WITH_FLAGS = {
  flagfill: compiled(
    `import { Flag, parse } from 'flagfill'; ${CLASS} ${report("parse(Settings, { envPrefix: 'Bench' })")}`,
  ),
  'hand-written yargs': handWritten(),
  commander: `
    import { Option, program } from 'commander';
    ${each(({ flag, yargs, initial, usage, variable }) => {
      const parser =
        { number: '.argParser(Number)', array: '.argParser((text) => text.split(","))' }[yargs] ?? '';
      const flags = `--${flag}${yargs === 'boolean' ? '' : ' <value>'}`;
      return `program.addOption(new Option('${flags}', ${json(usage)}).default(${json(initial)}).env('${variable}')${parser});`;
    })}
    ${report('program.parse().opts()')}`,
  clipanion: `
    import { Command, Option, runExit } from 'clipanion';
    await runExit(class extends Command {
      ${each(
        ({ key, flag, yargs, usage, variable }) =>
          `${key} = Option.${{ boolean: 'Boolean', array: 'Array' }[yargs] ?? 'String'}('--${flag}', { description: ${json(usage)}, env: '${variable}' });`,
      )}
      async execute() { const flags = this; ${report(CONVERTED)} }
    });`,
  oclif: `
    import { Command, Flags } from '@oclif/core';
    class Main extends Command {
      static flags = { ${each(
        ({ flag, yargs, usage, variable }) =>
          `'${flag}': Flags.${yargs === 'boolean' ? 'boolean' : 'string'}({ description: ${json(usage)}, env: '${variable}', multiple: ${yargs === 'array'} }),`,
      )} };
      async run() {
        const parsed = (await this.parse(Main)).flags;
        const flags = { ${each(({ key, flag }) => `${key}: parsed['${flag}'],`)} };
        ${report(CONVERTED)}
      }
    }
    await Main.run(process.argv.slice(2), import.meta.url);`,
};

const CONVICT = `const config = convict({ ${each(({ key, variable, yargs, initial, usage }) => {
  const format = { string: 'String', number: 'Number', boolean: 'Boolean', array: 'Array' }[yargs];
  return `${key}: { doc: ${json(usage)}, format: ${format}, default: ${json(initial)}, env: '${variable}' },`;
})} });`;
const CONVICT_RESULT = "config.validate({ allowed: 'strict' }).getProperties()";

const WITHOUT_FLAGS = {
  flagfill: compiled(
    `import { Flag, load } from 'flagfill/core'; ${CLASS} ${report("load(Settings, { envPrefix: 'Bench' })")}`,
  ),
  envalid: `
    import { bool, cleanEnv, makeValidator, num, str } from 'envalid';
    const list = makeValidator((text) => text.split(','));
    const env = cleanEnv(process.env, { ${each(({ variable, yargs, initial, usage }) => {
      const validator = { string: 'str', number: 'num', boolean: 'bool', array: 'list' }[yargs];
      return `${variable}: ${validator}({ default: ${json(initial)}, desc: ${json(usage)} }),`;
    })} });
    ${report(`{ ${each(({ key, variable }) => `${key}: env.${variable},`)} }`)}`,
  convict: `import convict from 'convict'; ${CONVICT} ${report(CONVICT_RESULT)}`,
};

const withYamlFile = (path) => ({
  flagfill: compiled(`
    import { Flag, load } from 'flagfill/core';
    import { configFile } from 'flagfill/files';
    ${CLASS}
    ${report(`load(Settings, { envPrefix: 'Bench', sources: [configFile({ paths: [${json(path)}] })] })`)}`),
  'convict with js-yaml': `
    import convict from 'convict';
    import { load } from 'js-yaml';
    convict.addParser({ extension: 'yaml', parse: load });
    ${CONVICT}
    config.loadFile(${json(path)});
    ${report(CONVICT_RESULT)}`,
});

const YAML = dump(Object.fromEntries(list.map(({ key, typed }) => [key, structuredClone(typed)])));

export const withFlags = (folder) => compareProcesses(WITH_FLAGS, inputFor(list, 10), folder);

export function withoutFlags(folder) {
  const env = Object.fromEntries(list.map(({ variable, text }) => [variable, text]));
  return compareProcesses(WITHOUT_FLAGS, { env, args: [], check: inputFor(list, list.length).check }, folder);
}

export function fromYamlFile(folder) {
  const path = `${folder}.yaml`;
  writeFileSync(path, YAML);
  return compareProcesses(
    withYamlFile(path),
    { env: {}, args: [], check: inputFor(list, list.length).check },
    folder,
  );
}

const WITH_SEARCH = {
  flagfill: compiled(`
    import { Flag, parse } from 'flagfill';
    import { configFile } from 'flagfill/files';
    ${CLASS}
    ${report("parse(Settings, { envPrefix: 'Bench', sources: [configFile({ search: 'bench' })] })")}`),
  'hand-written yargs with cosmiconfig': `
    import { cosmiconfigSync } from 'cosmiconfig';
    ${handWritten(".config(cosmiconfigSync('bench', { searchStrategy: 'global' }).search().config)")}`,
};

export function fromFoundFile(folder) {
  const cwd = join(folder, 'project/a/b/c/d/e');
  mkdirSync(cwd, { recursive: true });
  writeFileSync(join(folder, 'project/.benchrc.yaml'), YAML);
  return compareProcesses(
    WITH_SEARCH,
    { env: {}, args: [], cwd, check: inputFor(list, list.length).check },
    folder,
  );
}
