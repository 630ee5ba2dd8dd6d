// One program on every compiler and runtime.
import assert from 'node:assert/strict';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { installNode } from './conda.js';
import { ARGS, ENV, EXPECTED, Project } from './project.js';

const DIALECTS = {
  standard: {},
  legacy: { experimentalDecorators: true },
  'legacy with metadata': { experimentalDecorators: true, emitDecoratorMetadata: true },
};
const COMPILERS = ['5.9', '6', '7'];
const NODES = ['20', '22', '24', '26'];

function configure(project, options) {
  // Without skipLibCheck, so that our declarations are checked too.
  const compilerOptions = {
    strict: true,
    target: 'es2022',
    module: 'nodenext',
    rootDir: 'src',
    outDir: 'out',
    types: [],
  };
  project.write('tsconfig.json', { compilerOptions: { ...compilerOptions, ...options }, include: ['src'] });
}

function* compilerCases(tools, projects) {
  for (const version of COMPILERS) {
    for (const [dialect, options] of Object.entries(DIALECTS)) {
      for (const [type, project] of Object.entries(projects)) {
        for (const useDefineForClassFields of [true, false]) {
          const check = () => {
            configure(project, { ...options, useDefineForClassFields });
            project.exec('node', [tools.path(`node_modules/ts${version}/bin/tsc`)]);
            project.expectRuns('node', 'out/main.js');
          };
          yield [
            `tsc ${version}, ${dialect}, ${type}, useDefineForClassFields ${useDefineForClassFields}`,
            check,
          ];
        }
      }
    }
  }
}

function* transpilerCases(tools, project, scratch) {
  const bin = (name) => tools.path(`node_modules/.bin/${name}`);
  for (const dialect of ['standard', 'legacy']) {
    const configured = (check) => () => {
      configure(project, DIALECTS[dialect]);
      check();
    };
    const swc = () => {
      const transform =
        dialect === 'legacy'
          ? { legacyDecorator: true, decoratorMetadata: true }
          : { decoratorVersion: '2022-03' };
      project.write('.swcrc', {
        jsc: { target: 'es2022', parser: { syntax: 'typescript', decorators: true }, transform },
      });
      project.exec(bin('swc'), ['src', '--out-dir', 'swc', '--strip-leading-paths']);
      project.expectRuns('node', 'swc/main.js');
    };
    const bundle = () => {
      const alone = new Project(join(scratch, `bundle-${dialect}`));
      const flags = '--bundle --minify --platform=node --format=esm --target=es2022'.split(' ');
      project.exec(bin('esbuild'), ['src/main.ts', ...flags, `--outfile=${alone.path('main.mjs')}`]);
      alone.expectRuns('node', 'main.mjs');
    };
    yield [`tsx, ${dialect}`, configured(() => project.expectRuns(bin('tsx'), 'src/main.ts'))];
    yield [`swc, ${dialect}`, swc];
    yield [`minified esbuild bundle without node_modules, ${dialect}`, configured(bundle)];
    yield [`Bun, ${dialect}`, configured(() => project.expectRuns(bin('bun'), 'src/main.ts'))];
    if (dialect === 'standard')
      yield [
        'Bun gives the values of env files that Node gives',
        () => checkBunEnvFiles(project, bin('bun')),
      ];
    yield [
      `Deno, ${dialect}`,
      configured(() => project.expectRuns(bin('deno'), 'run', '-A', '--sloppy-imports', 'src/main.ts')),
    ];
  }
}

function checkBunEnvFiles({ folder }, bun) {
  const project = new Project(join(folder, 'env-files'));
  project.write('.env', 'APP_HOST=dev\nAPP_PASSWORD=pa$sword\nAPP_USER=$NOBODY\n');
  project.write('prod.env', 'APP_HOST=prod\n');
  project.write(
    'main.mjs',
    `import { load } from 'flagfill/core';
    import { envFile } from 'flagfill/files';
    const options = { envPrefix: 'APP', sources: [envFile('prod.env'), envFile()] };
    console.log(Object.values(load({ host: '', password: '', user: '' }, options)).join());`,
  );
  for (const runtime of ['node', bun])
    assert.equal(project.exec(runtime, ['main.mjs'], { APP_USER: 'real' }), 'prod,pa$sword,real\n');
}

function* nodeCases(tools, projects, scratch) {
  for (const version of NODES) {
    for (const [type, project] of Object.entries(projects)) {
      const check = () => {
        const node = join(installNode(scratch, version), 'node');
        configure(project, {});
        project.exec('node', [tools.path('node_modules/ts6/bin/tsc')]);
        project.expectRuns(node, 'out/main.js');
        project.expectRuns(node, 'plain.mjs');
      };
      yield [`Node ${version}, ${type}, and plain JavaScript`, check];
    }
  }
}

function* configScriptCases(project, scratch) {
  for (const version of NODES.slice(1)) {
    const check = () => {
      project.write('ship.config.ts', 'const port: number = 1;\nexport default { port };');
      project.write(
        'ship.mjs',
        `import { load } from 'flagfill/core';
        import { configFile } from 'flagfill/files';
        console.log(load({ port: 0 }, { sources: [configFile({ search: 'ship', scripts: true })] }).port);`,
      );
      assert.equal(project.exec(join(installNode(scratch, version), 'node'), ['ship.mjs']), '1\n');
    };
    yield [`Node ${version} reads a config file in TypeScript`, check];
  }
}

/** A CommonJS project on yargs 17, as Jest has it by default and as a CommonJS bundle needs it. */
function* yargs17Cases(tools, scratch, tarball) {
  const packages = ['yargs@17', 'jest', 'ts-jest', 'typescript@5.9', '@types/jest'];
  const project = new Project(join(scratch, 'jest')).install('commonjs', tarball, ...packages);
  const jest = () => {
    project.write('tsconfig.json', {
      compilerOptions: { strict: true, target: 'es2022', module: 'commonjs', esModuleInterop: true },
    });
    project.write(
      'tool.test.ts',
      `import { main } from './src/tool';
      test('runs', async () => {
        const log = jest.spyOn(console, 'log').mockImplementation(() => undefined);
        await main(${JSON.stringify({ args: ARGS, env: ENV, exit: false })});
        expect(log).toHaveBeenCalledWith('${EXPECTED}');
      });`,
    );
    project.writeSettings();
    project.exec(project.path('node_modules/.bin/jest'), ['--preset', 'ts-jest']);
  };
  const bundle = () => {
    const alone = new Project(join(scratch, 'bundle-cjs'));
    const flags = '--bundle --minify --platform=node --target=es2022 --outfile=bundle.cjs'.split(' ');
    project.exec(tools.path('node_modules/.bin/esbuild'), ['src/main.ts', ...flags]);
    cpSync(project.path('bundle.cjs'), alone.path('main.cjs'));
    alone.expectRuns('node', 'main.cjs');
  };
  yield ["a user's Jest suite in CommonJS mode, yargs 17", jest];
  yield ['minified CommonJS bundle without node_modules, yargs 17', bundle];
}

/** Jest has the export conditions of Node, but its `require` cannot load an ES module. */
function checkJestInEsmMode(scratch, tarball) {
  const project = new Project(join(scratch, 'jest-esm')).install('module', tarball, 'yargs@18', 'jest');
  project.write(
    'parse.test.js',
    `import { Command, decorate, Flag, parse, run } from 'flagfill';
    const { port } = parse({ port: 1 }, { args: ['--port', '2'], exit: false });
    test('parses', () => expect(port).toBe(2));
    test('runs, with asynchronous middleware', async () => {
      const Tool = decorate(class { code = 0; run() { return this.code; } }, { code: Flag() }, Command());
      const configure = (app) => app.middleware(async ({ code }) => ({ code: code + 1 }));
      expect(await run(Tool, { args: ['--code', '2'], exit: false, configure })).toBe(3);
    });`,
  );
  project.exec('node', ['--experimental-vm-modules', 'node_modules/jest/bin/jest.js']);
}

export function* matrixCases({ scratch, tarball }) {
  const tools = new Project(join(scratch, 'tools')).install(
    'module',
    ...COMPILERS.map((version) => `ts${version}@npm:typescript@${version}`),
    ...['tsx', '@swc/core', '@swc/cli', 'esbuild', 'bun', 'deno'],
  );
  const projects = Object.fromEntries(
    ['module', 'commonjs'].map((type) => [
      type,
      new Project(join(scratch, type)).install(type, tarball, 'yargs@18'),
    ]),
  );
  yield* compilerCases(tools, projects);
  yield* transpilerCases(tools, projects.module, scratch);
  yield* nodeCases(tools, projects, scratch);
  yield* configScriptCases(projects.module, scratch);
  yield* yargs17Cases(tools, scratch, tarball);
  yield ["a user's Jest suite in ESM mode, yargs 18", () => checkJestInEsmMode(scratch, tarball)];
}
