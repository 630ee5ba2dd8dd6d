import type { Argv } from 'yargs';
import type { Field, Model } from '../../../model/model.js';
import { aroundHelp, descriptionsIn, registeredIn, translatePositionals, withOptions } from '../internals.js';
import type { FieldOption } from '../options/field-options.js';
import { needsTypeTag } from '../options/help-text.js';
import { registerHelp } from '../options/register.js';
import { stateOf } from './app-state.js';

export function addHelp(
  app: Argv,
  model: Model,
  flags: readonly FieldOption[],
  negation: string | undefined,
): void {
  for (const [text, field] of registerHelp(app, flags, { model, negation }))
    stateOf(app).described.set(text, field);
}

/** Our options in help, each with its key and text. They are told by the text, as a command of the app's may use the key. */
export function ourOptions(app: Argv): { key: string; text: string; field: Field }[] {
  return Object.entries(descriptionsIn(app)).flatMap(([key, text]) => {
    const field = text && stateOf(app).described.get(text);
    return field ? { key, text, field } : [];
  });
}

/** yargs takes a type tag from the lists that it parses by, so a flag that needs none leaves them while help is written. */
export function setUpHelp(app: Argv): void {
  translatePositionals(app);
  aroundHelp(app, (render) => {
    const untagged = new Set(ourOptions(app).flatMap(({ key, field }) => (needsTypeTag(field) ? [] : key)));
    const without = (keys: string[]): string[] => keys.filter((key) => !untagged.has(key));
    const { string, number, boolean } = registeredIn(app);
    return withOptions(
      app,
      { string: without(string), number: without(number), boolean: without(boolean) },
      render,
    );
  });
}
