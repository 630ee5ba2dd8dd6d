import type { Argv } from 'yargs';
import { textsOfUse } from '../../../arguments/flag-uses.js';
import { Masker } from '../../../binding/secrets/masker.js';
import { ConfigError } from '../../../errors.js';
import { switchKind } from '../../../model/model.js';
import { unwrapSecret } from '../../../values/secret.js';
import { ensureAppState } from '../app-state.js';
import { parsedValues } from '../input/argv.js';
import { latestArgv, parserError } from '../internals/parser.js';
import { flagsOf, listObjects } from './added-objects.js';
import { inputs } from './read-input.js';

/**
 * Masks secrets in yargs' own messages. It also reads `argv` and the arguments, because a `coerce` can fail before any object is filled.
 */
export function createAppMasker(app: Argv): Masker {
  const argv = latestArgv(app);
  const secrets = flagsOf(listObjects(app)).filter(({ field }) => field.secret && !switchKind(field));
  const values = argv ? [...parsedValues(app, argv, secrets).values()] : [];
  const texts = values.flatMap(unwrapSecret).filter((value) => typeof value === 'string');
  const { args, taken = [] } = (argv && inputs.get(argv)) ?? {};
  const typed = [
    ...(args?.uses ?? []).flatMap((use) =>
      use.flag?.field?.secret && !switchKind(use.flag.field) ? textsOfUse(use) : [],
    ),
    ...[...taken].flatMap(([field, each]) => (field.secret ? each.texts : [])),
  ];
  return new Masker((argv && ensureAppState(app).results.get(argv)?.sections) ?? [], [...texts, ...typed]);
}

/** Masks the message of a failure. It has an `error` unless yargs itself wrote the message. */
export function maskFailure(app: Argv, message: string, error: unknown): string {
  const masker = createAppMasker(app);
  const isThrown = error && !(error instanceof ConfigError) && message !== parserError(app)?.message;
  return isThrown ? masker.maskFully(message) : masker.maskMessage(message);
}
