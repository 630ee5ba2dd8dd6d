import type { Argv } from 'yargs';
import { DefinitionError } from '../../../errors.js';
import { parserSettings } from '../internals/parser.js';

/** The normalized arguments are read right only with these. */
const REQUIRED = {
  'boolean-negation': false,
  'dot-notation': false,
  'duplicate-arguments-array': true,
  'populate--': true,
  'unknown-options-as-args': false,
};

/** Puts our settings on top of any from `configure`, whose call of `parserConfiguration` has replaced them. */
export function applyParserSettings(app: Argv): void {
  const settings = parserSettings(app);
  if (settings['halt-at-non-option']) {
    throw new DefinitionError(
      'configure: "halt-at-non-option" would pass on flags that have been rewritten; use @Positional({ passthrough: true })',
    );
  }
  // Left unset, this makes numbers only of the words that we leave over.
  const merged = { ...settings, ...REQUIRED };
  if (merged['parse-positional-numbers']) delete merged['parse-positional-numbers'];
  app.parserConfiguration(merged);
}
