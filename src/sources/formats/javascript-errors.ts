// Explains why a JavaScript or TypeScript config file failed to load, without quoting its text, which may hold a
// secret.
import { InputError, messageOf } from '../../errors.js';
import { urls } from '../../node.js';
import { escapeRegExp } from '../../text/literals.js';

const NO_TYPESCRIPT =
  'if it has types, run the tool on a Node that strips them (22.18 or later) or under tsx, or write it in JavaScript';

/** The causes that can be recognised from an error's code or message. */
const CAUSES: readonly (readonly [RegExp, string])[] = [
  [
    /^ERR_REQUIRE_ASYNC_MODULE|top-level await|await is only valid/i,
    'a top-level await cannot be waited for; export the settings without it',
  ],
  [
    /^ERR_UNSUPPORTED_TYPESCRIPT_SYNTAX/,
    'it has TypeScript that Node cannot strip, such as an enum; remove that, or run the tool under tsx',
  ],
  [
    /^ERR_UNSUPPORTED_NODE_MODULES_TYPE_STRIPPING/,
    'Node strips no types under node_modules; the package must ship JavaScript',
  ],
  [
    /SyntaxError: (Unexpected token 'export'|Cannot use import statement outside)/,
    'it uses import or export, but its extension or the "type" in package.json makes it CommonJS; rename it to .mjs or .mts, or use require and module.exports',
  ],
  [
    /SyntaxError: (.* does not provide an export named|Named export .* not found)/,
    'it imports a name that the other module does not export; if that is a type, write import type',
  ],
];

/** `line 3`, if the stack trace mentions the config file, and otherwise `it`. */
function findLine(stack: string, path: string): string {
  const locations = [path, urls().pathToFileURL(path).href].map(escapeRegExp).join('|');
  const line = new RegExp(`(?:${locations}):(\\d+)`).exec(stack)?.[1];
  return line ? `line ${line}` : 'it';
}

export function explainLoadError(error: unknown, path: string, hasLoader: boolean): InputError {
  const { code = '', name, stack } = Object(error) as NodeJS.ErrnoException;
  const message = messageOf(error);
  const trace = typeof stack === 'string' ? stack : '';
  const [, cause] = CAUSES.find(([pattern]) => pattern.test(`${code} ${name}: ${message}`)) ?? [];
  if (cause) return new InputError(cause);
  // The undefined name may be a secret that lacks its quotes.
  if (
    name === 'ReferenceError' &&
    /^(?!(require|module|exports|__dirname|__filename) )\S+ is not defined/.test(message)
  )
    return new InputError(
      `${findLine(trace, path)} uses a name that is not defined; if that is a string, put it in quotes`,
    );
  if (name === 'SyntaxError' && /\bJSON\b/.test(message))
    return new InputError(
      `${findLine(trace, path)} reads JSON that is not valid; fix that JSON text or file`,
    );
  if (
    name !== 'SyntaxError' &&
    name !== 'TransformError' &&
    !/^ERR_(UNKNOWN_FILE_EXTENSION|REQUIRE_ESM)$/.test(code)
  )
    return Object.assign(new InputError('it throws: '), {
      thrown: message.replace(/\nRequire stack:[^]*/, ''),
    });
  const isOwn = trace.startsWith(`${path}:`);
  if (!isOwn && /^(\/|[A-Z]:\\).*:\d+\n/.test(trace))
    return new InputError('a module that it loads has a syntax error; run it with node to see where');
  const stripsTypes =
    hasLoader || Boolean(Reflect.get(process.features, 'typescript')) || name === 'TransformError';
  const advice = path.endsWith('ts') && !stripsTypes ? NO_TYPESCRIPT : 'run it with node to see where';
  return new InputError(`${isOwn ? findLine(trace, path) : 'it'} has a syntax error; ${advice}`);
}
