// Whole processes: each interface of flagfill, against the program that it replaces.
import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { stringify } from 'smol-toml';
import { compareOutputs, compiled } from './processes.js';
import { settings } from './settings.js';

const json = JSON.stringify;
const lines = (list, line) => list.map(line).join('\n');
const fieldsOf = (list) =>
  lines(list, ({ key, initial, usage }) => `@Flag(${json(usage)}) ${key} = ${json(initial)};`);
const optionsOf = (list) =>
  lines(
    list,
    ({ flag, yargs, initial, usage }) =>
      `.option('${flag}', ${json({ type: yargs, default: initial, describe: usage })})`,
  );

const APP = "yargs(process.argv.slice(2)).env('BENCH').strict()";
const printsValue = (output, status) => assert.deepEqual([output, status], ['9090\n', 0]);

function commandLineCases(list) {
  const Settings = `class Settings { ${fieldsOf(list)} run() { console.log(this.optionNo1); } }`;
  const ours = (main) => compiled(`import { command, fill, Flag, parse } from 'flagfill'; ${main}`);
  const inApp = (main) => `import yargs from 'yargs'; ${main}`;
  const parsing = (more = '') => [
    ours(`${Settings} parse(Settings, { envPrefix: 'Bench', completion: ${more !== ''} }).run();`),
    inApp(`console.log(${APP}${more}${optionsOf(list)}.parseSync().optionNo1);`),
  ];
  const withArgs = (sources, ...args) => sources.map((source) => ({ source, args }));
  const given = ['--option-no1', '9090'];
  const [completing, completingByHand] = parsing('.completion()');
  const filling = ours(inApp(`${Settings} console.log(fill(${APP}, new Settings()).parseSync().optionNo1);`));
  const commands = [
    ours(inApp(`${Settings} ${APP}.command(command(Settings)).parseSync();`)),
    inApp(
      `${APP}.command('settings', '', (app) => app${optionsOf(list)}, (argv) => console.log(argv.optionNo1)).parseSync();`,
    ),
  ];
  const prints = (text, code) => (output, status) =>
    assert.ok(output.includes(text) && status === code, output);
  return {
    '`parse`': [withArgs(parsing(), ...given), printsValue],
    '`--help`': [withArgs(parsing(), '--help'), prints('--option-no29', 0)],
    'an error': [withArgs(parsing(), '--unknown'), prints('unknown', 1)],
    completion: [
      [
        { source: completing, args: ['--get-yargs-completions=bash'], env: { COMP_LINE: 'app --' } },
        { source: completingByHand, args: ['--get-yargs-completions', 'app', '--'] },
      ],
      prints('--option-no29', 0),
    ],
    '`fill`': [withArgs([filling, parsing()[1]], ...given), printsValue],
    '`command`': [withArgs(commands, 'settings', ...given), printsValue],
  };
}

function writeFiles(list, folder) {
  mkdirSync(join(folder, 'secrets'), { recursive: true });
  const values = Object.fromEntries(list.map(({ key, typed }) => [key, typed]));
  writeFileSync(join(folder, 'app.json'), json(values, null, 2));
  writeFileSync(join(folder, 'app.toml'), stringify(values));
  writeFileSync(
    join(folder, '.env'),
    lines(list, ({ variable, text }) => `${variable}=${text}`),
  );
  for (const { variable, text } of list) writeFileSync(join(folder, 'secrets', variable), `${text}\n`);
}

function fileCases(list) {
  const ours = (source) =>
    compiled(`import { Flag, load } from 'flagfill/core';
      import { configFile, envFile, secretsDir } from 'flagfill/files';
      class Settings { ${fieldsOf(list)} }
      console.log(load(Settings, { envPrefix: 'Bench', sources: [${source}] }).optionNo1);`);
  const VALIDATORS = { string: 'str', number: 'num', boolean: 'bool', array: 'list' };
  const withEnvalid = (start) => `import { bool, cleanEnv, makeValidator, num, str } from 'envalid'; ${start}
    const list = makeValidator((text) => text.split(','));
    console.log(cleanEnv({ ...read, ...process.env }, {
      ${lines(list, ({ variable, yargs, initial }) => `${variable}: ${VALIDATORS[yargs]}({ default: ${json(initial)} }),`)}
    }).BENCH_OPTION_NO1);`;
  const withConvict = (start, path) => `import convict from 'convict'; ${start}
    const config = convict({ ${lines(list, ({ key, variable, initial }) => `${key}: ${json({ default: initial, env: variable })},`)} });
    console.log(config.loadFile('${path}').validate({ allowed: 'strict' }).get('optionNo1'));`;
  const FS = "import { readdirSync, readFileSync } from 'node:fs';";
  const pair = (source, byHand) => [
    [ours(source), byHand].map((each) => ({ source: each, args: [] })),
    printsValue,
  ];
  return {
    '`envFile`, against dotenv and envalid': pair(
      'envFile()',
      withEnvalid(`${FS} import { parse } from 'dotenv'; const read = parse(readFileSync('.env'));`),
    ),
    '`secretsDir`, against `node:fs` and envalid': pair(
      "secretsDir('secrets')",
      withEnvalid(
        `${FS} const read = Object.fromEntries(readdirSync('secrets').map((name) => [name, readFileSync('secrets/' + name, 'utf8').trimEnd()]));`,
      ),
    ),
    'a JSON file, against convict': pair("configFile({ paths: ['app.json'] })", withConvict('', 'app.json')),
    'a TOML file, against convict and smol-toml': pair(
      "configFile({ paths: ['app.toml'] })",
      withConvict(
        "import { parse } from 'smol-toml'; convict.addParser({ extension: 'toml', parse });",
        'app.toml',
      ),
    ),
  };
}

/** Yields `[case, times for 30 settings, times for 300]`. */
export async function* interfaceCases(root) {
  const sizes = [30, 300].map((count) => {
    const [list, folder] = [settings(count), join(root, `interfaces-${count}`)];
    writeFiles(list, folder);
    return { folder, cases: { ...commandLineCases(list), ...fileCases(list) } };
  });
  for (const name of Object.keys(sizes[0].cases)) {
    const times = [];
    for (const { folder, cases } of sizes) times.push(await compareOutputs(...cases[name], folder));
    yield [name, ...times];
  }
}
