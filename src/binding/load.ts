import { ConfigError } from '../errors.js';
import { toInstance, mapWithoutFlags } from '../model/mapping/mapper.js';
import type { Field } from '../model/model.js';
import { bind } from './bind.js';
import { warnOfProgramOptions } from './unused-options.js';
import { hideDeclaredSecrets } from './masking.js';
import { createTarget, type LoadOptions } from './target.js';

/**
 * Fills a class or object from environment variables, `sources` and defaults, and returns the instance. It does not
 * load yargs, read `process.argv` or exit. On invalid input, it throws a `ConfigError` that lists all the errors.
 *
 * @example const config = load(Config, { envPrefix: 'App' })
 */
export function load<T extends object>(classOrObject: (new () => T) | T, options: LoadOptions = {}): T {
  const model = mapWithoutFlags(toInstance(classOrObject), options);
  hideDeclaredSecrets(model);
  const fieldLabel = ({ path, variables }: Field): string =>
    [...new Set([...(options.sources?.length || variables.length === 0 ? [path] : []), ...variables])].join(
      ' or ',
    );
  const targets = [createTarget(model, options)];
  warnOfProgramOptions(targets, 'under load');
  const { problems } = bind(targets, { mode: 'fill', fieldLabel });
  if (problems.length > 0) throw new ConfigError(problems);
  return model.target as T;
}
