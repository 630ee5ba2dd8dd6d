import type { Argv } from 'yargs';
import { positionalsOf, type Field, type Model } from '../../model/model.js';
import { headingOf, optionOf, positionalOf, rawOptionOf } from './definitions.js';
import { nestsAtDots, positionalsHeading, registeredIn } from './internals.js';
import type { Slot } from './slots.js';

/**
 * Gives yargs the choices for help and completion, in a list that finds anything. Its own check would refuse `a,b` for
 * a list and `A` for `a`, and would echo a secret.
 */
function offerChoices(app: Argv, key: string, { type }: Field): void {
  if (type.item.choices)
    registeredIn(app).choices[key] = Object.assign([...type.item.choices], { indexOf: () => 0 });
}

/** The key under which a positional is listed in help. The space keeps `--host` from becoming a flag for `<host>`. */
export function helpKeyOf(positional: Field): string {
  return `${positional.name} `;
}

/** Adds raw options to an app. Returns the outer keys added for dotted flags, such as `db` for `db.host`. */
export function register(app: Argv, model: Model, slots: readonly Slot[], withHelp = true): string[] {
  const headings = new Map<string, string[]>();
  const list = (heading: string, key: string): void => {
    if (!headings.get(heading)?.push(key)) headings.set(heading, [key]);
  };
  for (const field of positionalsOf(model)) {
    app.option(helpKeyOf(field), positionalOf(field, false));
    offerChoices(app, helpKeyOf(field), field);
    list(positionalsHeading(app), helpKeyOf(field));
  }
  for (const slot of slots) {
    const { field, name, aliases } = slot;
    app.option(name, withHelp ? optionOf(slot, false) : rawOptionOf(field));
    if (aliases.length > 0) app.alias(name, aliases);
    if (slot.role !== 'own' || !withHelp) continue;
    offerChoices(app, name, field);
    const heading = headingOf(field);
    if (heading) list(heading, name);
  }
  // One call for each heading, since yargs copies the whole group on every call.
  for (const [heading, keys] of headings) app.group(keys, heading);

  if (!nestsAtDots(app)) return [];
  const dotted = slots
    .flatMap(({ name, aliases }) => [name, ...aliases])
    .filter((name) => name.includes('.'));
  const outerKeys = [...new Set(dotted.map((name) => name.slice(0, name.indexOf('.'))))].filter(
    (key) => !Object.hasOwn(registeredIn(app).key, key),
  );
  // A strict app looks only at the outer key.
  for (const key of outerKeys) app.option(key, { hidden: true });
  return outerKeys;
}
