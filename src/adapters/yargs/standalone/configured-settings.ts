// Checks the parser settings that `configure` makes. Settings that are not named here are applied unchanged.
import type { Argv } from 'yargs';
import { warnAboutProgram } from '../../../binding/warn.js';
import { DefinitionError } from '../../../errors.js';
import { lastArgument } from '../internals/calls.js';
import { parserSettings } from '../internals/parser.js';
import type { ParseOptions } from './options.js';

/** The settings that must keep one value, each with the alternative to suggest. */
const FIXED = {
  'dot-notation': [false, 'a dotted flag is one key of argv'],
  'duplicate-arguments-array': [true, 'a field that is not a list already keeps the last value'],
  'nargs-eats-options': [false, 'use the option getopt'],
  'parse-positional-numbers': [false, 'give the positional argument a type'],
  'populate--': [true, "use @Positional({ passthrough: '--' })"],
  'unknown-options-as-args': [false, 'use @Positional({ passthrough: true })'],
} as const;

// If `parse-positional-numbers` is unset, yargs converts only the arguments that no field takes.
const OURS = Object.fromEntries(
  Object.entries(FIXED).flatMap(([name, [value]]) =>
    name === 'parse-positional-numbers' ? [] : [[name, value]],
  ),
);

/** Applies our settings over those from `configure`, and warns about each one that is overridden. */
export function applyFixedSettings(app: Argv, options: ParseOptions): void {
  const { ...settings } = parserSettings(app);
  if (settings['halt-at-non-option']) {
    throw new DefinitionError(
      'configure: "halt-at-non-option" would pass on flags that have been rewritten; use @Positional({ passthrough: true })',
    );
  }
  const overrule = (what: string, fix: string): void =>
    warnAboutProgram(options, `configure: ${what} does nothing under parse and run; ${fix}`);
  for (const name of Object.keys(FIXED) as (keyof typeof FIXED)[]) {
    const [value, fix] = FIXED[name];
    if ((settings[name] ?? value) === value) continue;
    overrule(`"${name}": ${!value}`, fix);
    delete settings[name];
  }
  for (const name of ['strict', 'strictOptions', 'strictCommands'] as const) {
    if (lastArgument(app, name) === false) overrule(`${name}(false)`, 'use fill in an app of your own');
  }
  app.parserConfiguration({ ...settings, ...OURS });
}
