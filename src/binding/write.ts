// Step 5, write: either all the objects get their values, or none does.
import type { Origin } from '../errors.js';
import { assign, initialOf, setOwner, type Write } from '../model/instances/place.js';
import { UNRANKED, type Entry } from '../sources/entry.js';
import { rememberFill } from './explain.js';
import { hide } from './secrets/hidden.js';
import { forEachField, forEachValue, placeOf, type Section, type Setting } from './setting.js';

/**
 * `explain` keeps the settings for as long as the object lives, but needs only the origin of an entry. Items therefore
 * share one empty entry for each origin, and the content of their file can be freed.
 */
function releaseInput(setting: Setting, byOrigin: Map<Origin, readonly Entry[]>): void {
  const entry = setting.used[0];
  if (entry && setting.used.length === 1 && !entry.isEmpty) {
    const { origin, where, field } = entry;
    if (!byOrigin.has(origin))
      byOrigin.set(origin, [{ ...UNRANKED, origin, where, field, content: { texts: [] } }]);
    setting.used = byOrigin.get(origin) ?? setting.used;
  }
  if (setting.members) for (const member of setting.members.values()) releaseInput(member, byOrigin);
}

export class Writes {
  readonly #sections: readonly Section[];
  readonly #pending: Write[] = [];

  constructor(sections: readonly Section[]) {
    this.#sections = sections;
  }

  /** Puts the values on the objects, where `validate()` can see them. */
  begin(): void {
    for (const section of this.#sections) {
      forEachValue(section, (place, value) => this.#pending.push(assign(place, value)));
      // A required field that is missing must not keep the value of an earlier parse.
      for (const { field, used } of section.settings)
        if (field.required && used.length === 0)
          this.#pending.push(assign(field.place, initialOf(field.place)));
    }
  }

  commit(): void {
    for (const each of this.#pending.splice(0)) each.confirm();
    const byOrigin = new Map<Origin, readonly Entry[]>();
    for (const section of this.#sections) {
      rememberFill(section, this.#sections);
      for (const { holder } of section.groups) setOwner(holder, section.model.target);
      forEachField(section, (setting, owner) => {
        if (setting.secret && !setting.field.secret) hide(placeOf(setting, owner));
        if (owner !== section || setting.members) releaseInput(setting, byOrigin);
      });
    }
  }

  /** Puts the old values back, unless the new ones were committed. */
  undo(): void {
    for (const each of this.#pending.splice(0).reverse()) each.undo();
  }
}
