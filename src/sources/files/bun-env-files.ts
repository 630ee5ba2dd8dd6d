// Before a program starts, Bun copies `.env` files into `process.env` and expands `$` in them. Those values would
// override the program's own sources whatever their order, and would not count as coming from a project's file.
import { ignoreInvalid } from '../../errors.js';
import { readBytes } from '../bytes/read-bytes.js';
import { readStatements } from '../formats/dotenv.js';
import type { Environment } from '../source.js';

function readText(path: string): string {
  return ignoreInvalid(() => readBytes(path))?.toString() ?? '';
}

/** The value that Bun gives a line, whatever its quotes. */
function expandAsBun(text: string): string {
  return text.replace(/\\\$|\$(?!$)\{?(\w*)(?::-([^}\\]*))?\}?/g, (_, name?: string, otherwise?: string) =>
    name === undefined ? '$' : (process.env[name] ?? otherwise ?? ''),
  );
}

/** Returns the environment as Node would have it. */
export function withoutBunEnvFiles(env: Environment): Environment {
  if (!process.versions.bun || env !== process.env || process.execArgv.includes('--no-env-file')) return env;
  const mode = process.env.NODE_ENV ?? 'development';
  const lines = ['.env', `.env.${mode}`, '.env.local', `.env.${mode}.local`].flatMap((path) =>
    readStatements(readText(path).replaceAll('\r\n', '\n')),
  );
  // Linux shows which variables the process was started with. Elsewhere, only their values can tell.
  const inherited = readText('/proc/self/environ').split('\0');
  const corrected = { ...env };
  for (const { name = '', text } of lines) {
    const isInherited = inherited.some((pair) => pair.startsWith(`${name}=`));
    if (!isInherited && (inherited.length > 1 || env[name] === expandAsBun(text))) delete corrected[name];
  }
  return corrected;
}
