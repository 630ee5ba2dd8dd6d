// What yargs' parser settings mean, with their defaults.
import type { Argv } from 'yargs';
import { NEGATION } from '../../../model/names/naming.js';
import { parserSettings } from '../internals/parser.js';

/** Whether the app reads `--db.host` as `host` inside `db`. */
export function nestsAtDots(app: Argv): boolean {
  return parserSettings(app)['dot-notation'] !== false;
}

/** What turns a boolean off, such as `no-`. */
export function negationPrefix(app: Argv): string {
  return parserSettings(app)['negation-prefix'] ?? NEGATION;
}

/** The same, unless the app has turned `boolean-negation` off. */
export function parsedNegation(app: Argv): string | undefined {
  return parserSettings(app)['boolean-negation'] === false ? undefined : negationPrefix(app);
}

/** Whether `-abc` is three flags. */
export function readsClusters(app: Argv): boolean {
  return parserSettings(app)['short-option-groups'] !== false;
}

/** Whether an array option takes more than one word. */
export function hasGreedyArrays(app: Argv): boolean {
  return parserSettings(app)['greedy-arrays'] !== false;
}

/** Whether `--dry-run` may also be written `--dryRun`. */
export function expandsCamelCase(app: Argv): boolean {
  return parserSettings(app)['camel-case-expansion'] !== false;
}
