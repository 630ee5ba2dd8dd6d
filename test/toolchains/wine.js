// Node for Windows, under Wine. Node comes from conda-forge; Wine and a C compiler for Windows must be installed.
import { spawnSync } from 'node:child_process';
import { closeSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { installForWindows } from './conda.js';
import { TIME_LIMIT } from './project.js';

const COMPILER = 'x86_64-w64-mingw32-gcc';

/** Why Wine cannot be used here, if it cannot. */
export function wineObstacle() {
  const missing = ['wine', COMPILER].find(
    (name) => spawnSync(name, ['--version'], { timeout: 30_000 }).error,
  );
  return (
    missing && `${missing} is not installed; on Debian, install wine, wine64 and gcc-mingw-w64-x86-64-win32`
  );
}

/** esbuild and Jest's resolver get random bytes from this function, which Wine 8 does not have. */
const RANDOM_BYTES = `
  #include <windows.h>
  #include <ntsecapi.h>
  __declspec(dllexport) BOOL WINAPI ProcessPrng(void *buffer, SIZE_T length) {
    return RtlGenRandom(buffer, (ULONG) length) ? TRUE : FALSE;
  }`;

/** A path of this system, as a program under Wine sees it. */
export const windowsPath = (path) => `Z:${path.replaceAll('/', '\\')}`;

export class Wine {
  constructor(scratch) {
    this.scratch = scratch;
    const prefix = join(scratch, 'wine');
    const inherited = Object.entries(process.env).filter(([name]) => !/^(npm_|CI$)/.test(name));
    this.env = {
      ...Object.fromEntries(inherited),
      WINEPREFIX: prefix,
      WINEPATH: windowsPath(installForWindows(scratch, 'nodejs=20')),
      WINEDEBUG: '-all',
      // Otherwise Wine offers to download .NET and a browser.
      WINEDLLOVERRIDES: 'mscoree=;mshtml=',
    };
    this.run(['winecfg', '-v', 'win10']);
    const library = join(prefix, 'drive_c/windows/system32/bcryptprimitives.dll');
    const options = { input: RANDOM_BYTES, encoding: 'utf8', timeout: TIME_LIMIT };
    const { status, stderr } = spawnSync(
      COMPILER,
      ['-shared', '-o', library, '-x', 'c', '-', '-ladvapi32'],
      options,
    );
    if (status !== 0) throw new Error(stderr);
  }

  /** Node cannot use a Unix pipe under Wine, so its streams are files. */
  run(args, { cwd = this.scratch, timeout = TIME_LIMIT } = {}) {
    const [input, output] = ['input', 'output'].map((name) => join(this.scratch, `wine-${name}`));
    writeFileSync(input, '');
    const files = [openSync(input, 'r'), openSync(output, 'w')];
    const { status } = spawnSync('wine', args, { cwd, env: this.env, stdio: [...files, files[1]], timeout });
    files.forEach((file) => closeSync(file));
    return { status, output: readFileSync(output, 'utf8').replaceAll('\r\n', '\n') };
  }

  /** Runs lines as cmd does. */
  cmd(lines, cwd) {
    const path = join(this.scratch, 'lines.bat');
    writeFileSync(path, ['@echo off', ...lines, ''].join('\r\n'));
    return this.run(['cmd', '/c', windowsPath(path)], { cwd });
  }
}
