// Step 5, write: either all the objects get their values, or none does.
import { assign, initialOf, setOwner, type Write } from '../model/instances/place.js';
import { rememberFill } from './explain.js';
import { hide } from './secrets/hidden.js';
import { forEachField, forEachValue, placeOf, type Section } from './setting.js';

function writeValues(section: Section, writes: Write[]): void {
  forEachValue(section, (place, value) => writes.push(assign(place, value)));
  // A required field that is missing must not keep the value of an earlier parse.
  for (const { field, used } of section.settings) {
    if (field.required && used.length === 0) writes.push(assign(field.place, initialOf(field.place)));
  }
}

/** Writes the values, and then calls `accept`. If that returns false or throws, the old values are put back. */
export function write(sections: readonly Section[], accept: () => boolean): void {
  const writes: Write[] = [];
  let isAccepted = false;
  try {
    for (const section of sections) writeValues(section, writes);
    isAccepted = accept();
  } finally {
    if (isAccepted) for (const each of writes) each.confirm();
    else for (const each of writes.reverse()) each.undo();
  }
  for (const section of isAccepted ? sections : []) {
    rememberFill(section, sections);
    for (const { holder } of section.groups) setOwner(holder, section.model.target);
    forEachField(section, (setting, owner) => {
      if (setting.secret && !setting.field.secret) hide(placeOf(setting, owner));
    });
  }
}
