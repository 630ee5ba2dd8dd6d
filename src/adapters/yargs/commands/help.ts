import type { Argv } from 'yargs';
import type { Field, Model } from '../../../model/model.js';
import { MASK } from '../../../text/mask.js';
import {
  aroundHelp,
  descriptionsIn,
  registeredIn,
  translatePositionals,
  withOptions,
  type Registered,
} from '../internals.js';
import type { FieldOption } from '../options/field-options.js';
import { defaultDescriptionOf, needsTypeTag } from '../options/help-text.js';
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

/** The texts of the defaults, less ours where the app has given the flag a default of its own. */
function shownDefaults(app: Argv): Registered['defaultDescription'] {
  const registered = registeredIn(app);
  const texts = { ...registered.defaultDescription };
  for (const { key, field } of ourOptions(app)) {
    if (!Object.hasOwn(registered.default, key)) continue;
    if (field.secret) texts[key] = MASK;
    else if (texts[key] === defaultDescriptionOf(field)) delete texts[key];
  }
  return texts;
}

/** yargs takes a type tag from the lists that it parses by, so a flag that needs none leaves them while help is written. */
export function setUpHelp(app: Argv): void {
  translatePositionals(app);
  aroundHelp(app, (render) => {
    const untagged = new Set(ourOptions(app).flatMap(({ key, field }) => (needsTypeTag(field) ? [] : key)));
    const without = (keys: string[]): string[] => keys.filter((key) => !untagged.has(key));
    const { string, number, boolean, array } = registeredIn(app);
    const lists = { string: without(string), number: without(number), boolean: without(boolean) };
    return withOptions(
      app,
      { ...lists, array: without(array), defaultDescription: shownDefaults(app) },
      render,
    );
  });
}
