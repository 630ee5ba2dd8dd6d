import { ConfigError, type Problem } from '../errors.js';
import { mapWithoutFlags, toInstance } from '../model/mapping/mapper.js';
import type { Field } from '../model/model.js';
import { bind } from './bind.js';
import { createTarget, type LoadOptions } from './target.js';
import { warnAboutProgramOptions } from './usage-checks.js';

/**
 * Fills a class or object from environment variables, `sources` and defaults, and returns the instance. It does not
 * load yargs, read `process.argv` or exit. On invalid input, it throws a `ConfigError` that lists all the errors.
 *
 * @example const config = load(Config, { envPrefix: 'App' })
 */
export function load<T extends object>(classOrObject: (new () => T) | T, options: LoadOptions = {}): T {
  const model = mapWithoutFlags(toInstance(classOrObject), options);
  const fieldLabel = ({ path, variables }: Field): string =>
    [...new Set([...(options.sources?.length || variables.length === 0 ? [path] : []), ...variables])].join(
      ' or ',
    );
  const targets = [createTarget(model, options)];
  warnAboutProgramOptions(targets, 'under load');
  const { problems } = bind(targets, { mode: 'fill', fieldLabel });
  const hasNoSource = ({ path, source }: Problem): boolean =>
    source.kind === 'unset' &&
    !options.sources?.length &&
    model.fields.some((field) => field.path === path && field.required && field.variables.length === 0);
  const withHint = (problem: Problem): Problem =>
    hasNoSource(problem)
      ? {
          ...problem,
          message: `${problem.message}, but nothing can set it; pass the option envPrefix or sources`,
        }
      : problem;
  if (problems.length > 0) throw new ConfigError(problems.map(withHint));
  return model.target as T;
}
