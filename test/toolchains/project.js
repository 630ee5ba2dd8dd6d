// A user's project in a scratch folder, with flagfill installed.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

export const ARGS = ['--debug=yes', 'serve', 'www', '-p', '8080', '--config', 'tool.yaml'];
export const ENV = { TOOL_WAIT: '1m' };
export const EXPECTED = 'www 8080 1m0s b true db.internal x,y true';

/** For any one process, which may be an install. */
export const TIME_LIMIT = 600_000;

const fixture = (name) => readFileSync(join(import.meta.dirname, name), 'utf8');

export class Project {
  constructor(folder, env = {}) {
    this.folder = folder;
    this.env = env;
    mkdirSync(folder, { recursive: true });
  }

  /** Installs packages, and adds the program's sources. */
  install(type, ...packages) {
    this.write('package.json', { private: true, type });
    this.write('src/tool.ts', fixture('tool.ts'));
    this.write('src/main.ts', "import { main } from './tool.js';\nvoid main();\n");
    this.write('plain.mjs', fixture('plain.js'));
    this.exec('npm', ['install', '--no-audit', '--no-fund', ...packages]);
    return this;
  }

  path(name) {
    return join(this.folder, name);
  }

  write(name, content) {
    mkdirSync(dirname(this.path(name)), { recursive: true });
    writeFileSync(this.path(name), typeof content === 'string' ? content : JSON.stringify(content));
  }

  exec(program, args, env = {}) {
    // What `npm run` sets would point a nested npm back at this checkout.
    const inherited = Object.entries(process.env).filter(
      ([name]) => !/^npm_(package|lifecycle|config_local)/.test(name),
    );
    const options = {
      cwd: this.folder,
      env: { ...Object.fromEntries(inherited), ...this.env, ...env },
      encoding: 'utf8',
      stdio: 'pipe',
      timeout: TIME_LIMIT,
    };
    return execFileSync(program, args, options);
  }

  /** Writes the files that the program reads. */
  writeSettings() {
    this.write('tool.yaml', 'db:\n  host: db.internal\nserve:\n  mode: b\n');
    this.write('tool.env', 'TOOL_TAGS=x,y\n');
  }

  /** Runs the program, and checks what it prints. */
  expectRuns(program, ...args) {
    this.writeSettings();
    assert.equal(this.exec(program, [...args, ...ARGS], ENV).trim(), EXPECTED);
  }
}
