import { DefinitionError } from '../errors.js';
import { ensureIdentity, type Reader, type Source } from './source.js';

/**
 * Creates sources that depend on a setting, such as a profile. `make` receives the field's value from all other
 * sources. The sources that it returns take this position in the list.
 *
 * @example sourceFrom(Config, 'profile', (profile) => configFile({ paths: [`app.${profile}.yaml`] }))
 */
export function sourceFrom<Config extends object, Key extends keyof Config & string>(
  owner: abstract new (...args: never[]) => Config,
  field: Key,
  make: (value: Config[Key]) => Source | readonly Source[] | undefined,
): Source {
  if (typeof owner !== 'function' || typeof field !== 'string' || typeof make !== 'function') {
    throw new DefinitionError(
      "sourceFrom takes a class, a field's name and a function, as in sourceFrom(Config, 'profile', make)",
    );
  }
  const reader: Reader = {
    identity: ensureIdentity(make, `${owner.name}.${field}`),
    dependency: { owner, key: field, make, label: `sourceFrom(${owner.name}, '${field}')` },
    read: () => [],
  };
  return { '~source': reader };
}
