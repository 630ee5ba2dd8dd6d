import type { Argv } from 'yargs';
import { censorFor, SHORTEST_IN_OUR_TEXT, type Censor } from '../../../binding/check/secret-masker.js';
import { CommandError, errorsIn } from '../../../errors.js';
import { switchKind } from '../../../model/model.js';
import { parsedValues } from '../input/argv.js';
import { latestArgv } from '../internals/parser.js';
import { flagsOf, objectsIn, stateOf } from '../app-state.js';

/**
 * Masks the secrets of an app's parse in what yargs has to say. A `coerce` fails before anything is filled, so those in
 * `argv` count too.
 */
export function censorOfApp(app: Argv): Censor {
  const argv = latestArgv(app);
  const secrets = flagsOf(objectsIn(app)).filter(({ field }) => field.secret && !switchKind(field));
  const values = argv ? [...parsedValues(app, argv, secrets).values()].flat() : [];
  const texts = values.filter((value) => typeof value === 'string');
  return censorFor((argv && stateOf(app).results.get(argv)?.sections) ?? [], texts);
}

/** Masks the secrets in an error and in its causes, and returns it. It stays the same object, of the same class. */
export function censorError(censor: Censor, error: unknown): unknown {
  for (const each of errorsIn(error).filter((inner) => typeof inner === 'object' && inner !== null)) {
    const { message, stack } = each as Partial<Error>;
    if (typeof message !== 'string') continue;
    const masked = censor(message, each instanceof CommandError ? 1 : SHORTEST_IN_OUR_TEXT);
    const maskedStack =
      typeof stack === 'string'
        ? censor(
            stack.replace(message, () => masked),
            SHORTEST_IN_OUR_TEXT,
          )
        : stack;
    for (const [key, value] of Object.entries({ message: masked, stack: maskedStack })) {
      if (value !== Reflect.get(each, key))
        Reflect.defineProperty(each, key, { value, writable: true, configurable: true });
    }
  }
  return error;
}
