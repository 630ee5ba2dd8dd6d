// Before a program starts, Bun copies `.env` files into `process.env` and expands `$` in them. Those values would
// override the program's own `envFile` sources, whatever their order.
import { ignoreInvalid } from '../../errors.js';
import { variablesOf } from '../../model/checks/name-checks.js';
import { readBytes } from '../bytes/read-bytes.js';
import type { Entry } from '../entry.js';
import { readStatements } from '../formats/dotenv.js';
import type { Request } from '../source.js';

/** The names of the environment variables that seem to come from a file that Bun has loaded. */
function preloadedNames(): string[] {
  const mode = process.env.NODE_ENV ?? 'development';
  return ['.env', `.env.${mode}`, '.env.local', `.env.${mode}.local`].flatMap((path) => {
    const statements = readStatements(ignoreInvalid(() => readBytes(path))?.toString() ?? '');
    return statements.flatMap(({ name = '', text }) => {
      const value = process.env[name];
      return value !== undefined && (value === text || text.includes('$')) ? name : [];
    });
  });
}

/** Marks the entries whose fields Bun has already set through the environment. */
export function markPreloaded(entries: Entry[], { env }: Request): Entry[] {
  if (env !== process.env || process.execArgv.includes('--no-env-file')) return entries;
  const names = preloadedNames();
  return entries.map((entry) =>
    variablesOf(entry.field).some((name) => names.includes(name)) ? { ...entry, isPreloaded: true } : entry,
  );
}
