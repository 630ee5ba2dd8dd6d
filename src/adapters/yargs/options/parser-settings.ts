// Interprets yargs' parser settings and their defaults.
import type { Argv } from 'yargs';
import type { ParserSyntax } from '../../../arguments/yargs-view.js';
import { NEGATION } from '../../../model/names/naming.js';
import { parserSettings } from '../internals/parser.js';

/** Whether the app reads `--db.host` as `host` inside `db`. */
export function nestsAtDots(app: Argv): boolean {
  return parserSettings(app)['dot-notation'] !== false;
}

/** The prefix that turns a boolean off, such as `no-`. */
export function negationPrefix(app: Argv): string {
  return parserSettings(app)['negation-prefix'] ?? NEGATION;
}

/** The negation prefix, or `undefined` if the app has turned `boolean-negation` off. */
export function parsedNegation(app: Argv): string | undefined {
  return parserSettings(app)['boolean-negation'] === false ? undefined : negationPrefix(app);
}

export function parserSyntax(app: Argv): ParserSyntax {
  const settings = parserSettings(app);
  return {
    clusters: settings['short-option-groups'] !== false,
    negationPrefix: negationPrefix(app),
    negation: parsedNegation(app),
    greedyArrays: settings['greedy-arrays'] !== false,
    expandsCamelCase: settings['camel-case-expansion'] !== false,
  };
}
