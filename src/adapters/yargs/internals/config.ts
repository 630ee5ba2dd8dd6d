// Reads back what was passed to `.env()`, `.config()` and `.default()`.
import type { Argv } from 'yargs';
import { registeredIn } from './access.js';
import { noOptions, parseAgain } from './parser.js';

export function envPrefixOf(app: Argv): string | undefined {
  return registeredIn(app).envPrefix;
}

/** The options that name a config file. */
export function configKeys(app: Argv): string[] {
  return Object.keys(registeredIn(app).config);
}

/** Has yargs' parser load the file of such an option, and change nothing in it. */
export function loadConfig(app: Argv, key: string, path: string): unknown {
  const settings = {
    'camel-case-expansion': false,
    'dot-notation': false,
    'parse-numbers': false,
    'unknown-options-as-args': true,
  };
  const config = { '\0': registeredIn(app).config[key] ?? true };
  return parseAgain(app, { ...noOptions(), config, default: { '\0': path } }, settings);
}

/** The objects that were passed to `.config()`, followed by the defaults. */
export function configObjects(app: Argv): unknown[] {
  const registered = registeredIn(app);
  return [...registered.configObjects, registered.default];
}
