// Reads back what was passed to `.env()`, `.config()` and `.default()`.
import type { Argv } from 'yargs';
import { registeredIn } from './access.js';
import { aroundMethod } from './calls.js';
import type { ConfigLoader } from './members.js';
import { cachedLoaders, noOptions, parseAgain } from './parser.js';

export function envPrefixOf(app: Argv): string | undefined {
  return registeredIn(app).envPrefix;
}

/** The options that name a config file. */
export function configKeys(app: Argv): string[] {
  return Object.keys(registeredIn(app).config);
}

/** Makes each of the app's config loaders keep its result, so that no file or pipe is read a second time. */
export function recordConfigs(app: Argv): void {
  const wrapLoaders = (): void => {
    const { config } = registeredIn(app);
    for (const [key, load] of Object.entries(config)) {
      if (load === true || load.latest) continue;
      const latest: ConfigLoader['latest'] = {};
      config[key] = Object.assign((path: string) => (latest.result = load(path)), { latest });
    }
  };
  wrapLoaders();
  aroundMethod(app, 'config', (call) => {
    const result = call();
    wrapLoaders();
    return result;
  });
}

/** The content of the config file that yargs read for an option, before yargs converted any value. */
export function loadConfig(app: Argv, key: string, path: string): unknown {
  const settings = {
    'camel-case-expansion': false,
    'dot-notation': false,
    'parse-numbers': false,
    'unknown-options-as-args': true,
  };
  // yargs' own loader is `require`, which has the file in its cache.
  const config = { '\0': cachedLoaders(app)[key] ?? true };
  return parseAgain(app, { ...noOptions(), config, default: { '\0': path } }, settings);
}

/** The objects that were passed to `.config()`, followed by the defaults. */
export function configObjects(app: Argv): unknown[] {
  const registered = registeredIn(app);
  return [...registered.configObjects, registered.default];
}
