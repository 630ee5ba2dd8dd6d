// Step 5, write: either all the objects get their values, or none does.
import { assign, initialOf, setOwner, type Write } from '../model/instances/place.js';
import { rememberFill } from './explain.js';
import { hide } from './secrets/hidden.js';
import { forEachField, forEachValue, placeOf, type Section } from './setting.js';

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
    for (const section of this.#sections) {
      rememberFill(section, this.#sections);
      for (const { holder } of section.groups) setOwner(holder, section.model.target);
      forEachField(section, (setting, owner) => {
        if (setting.secret && !setting.field.secret) hide(placeOf(setting, owner));
      });
    }
  }

  /** Puts the old values back, unless the new ones were committed. */
  undo(): void {
    for (const each of this.#pending.splice(0).reverse()) each.undo();
  }
}
