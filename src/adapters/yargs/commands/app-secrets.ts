import type { Argv } from 'yargs';
import { createMasker, type Masker } from '../../../binding/check/secret-masker.js';
import { switchKind } from '../../../model/model.js';
import { ensureAppState } from '../app-state.js';
import { parsedValues } from '../input/argv.js';
import { latestArgv } from '../internals/parser.js';
import { flagsOf, listObjects } from './added-objects.js';

/**
 * Masks secrets in yargs' own messages. It also reads `argv`, because a `coerce` can fail before any object is filled.
 */
export function createAppMasker(app: Argv): Masker {
  const argv = latestArgv(app);
  const secrets = flagsOf(listObjects(app)).filter(({ field }) => field.secret && !switchKind(field));
  const values = argv ? [...parsedValues(app, argv, secrets).values()].flat() : [];
  const texts = values.filter((value) => typeof value === 'string');
  return createMasker((argv && ensureAppState(app).results.get(argv)?.sections) ?? [], texts);
}
