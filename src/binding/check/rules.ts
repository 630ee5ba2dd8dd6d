// The rules that fields declare: `required`, `requiredUnless`, `conflicts` and `requires`.
import { UNSET, type Problem } from '../../errors.js';
import { siblingsNamed, type Field } from '../../model/model.js';
import { locationText, problemAt } from '../../sources/entry.js';
import { givenBy, isRequired, type Section, type Setting } from '../setting.js';

/** How a message names a field of the program's own object that nobody gave. */
export type FieldLabel = (field: Field) => string;

/** Whether a setting counts for a rule. A default does not, and neither does an empty variable or `false`. */
function isGiven(setting: Setting): boolean {
  return givenBy(setting) !== undefined && setting.value !== false;
}

/** A problem that no single value is the cause of. For an item, it names where the item was given. */
export function sectionProblem({ at }: Section, path: string, message: string): Problem {
  return at ? problemAt(at, path, `: ${message}`) : { path, source: UNSET, message };
}

export class Rules {
  readonly #section: Section;
  readonly #fieldLabel: FieldLabel;

  constructor(section: Section, fieldLabel: FieldLabel) {
    this.#section = section;
    this.#fieldLabel = fieldLabel;
  }

  /** The problem of a field that is missing. If two name each other in `requiredUnless`, only the first is reported. */
  missing(setting: Setting): Problem[] | undefined {
    const section = this.#section;
    if (isRequired(setting) && setting.used.length === 0) {
      return [sectionProblem(section, setting.path, `${this.#labelOf(setting)} is required`)];
    }
    const others = this.#missingAlternatives(setting);
    if (others.length === 0) return undefined;
    const earlier = section.settings.slice(0, section.settings.indexOf(setting));
    if (earlier.some((other) => others.includes(other) && this.#missingAlternatives(other).includes(setting)))
      return [];
    const message = `${this.#labelOf(setting)} is required unless ${this.#labelsOf(others)} is given`;
    return [sectionProblem(section, setting.path, message)];
  }

  /** The broken `conflicts` and `requires`. One that only an empty variable meets goes into `warnings`. */
  broken(warnings: Problem[]): Problem[] {
    const problems: Problem[] = [];
    const reported: [Setting, Setting][] = [];
    for (const setting of this.#section.settings) {
      const { field, path } = setting;
      const effective = givenBy(setting);
      if (field.conflicts.length + field.requires.length === 0 || !effective || !isGiven(setting)) continue;
      for (const conflicting of this.#siblings(setting, field.conflicts).filter(isGiven)) {
        if (reported.some(([first, second]) => first === conflicting && second === setting)) continue;
        reported.push([setting, conflicting]);
        problems.push(
          problemAt(
            effective,
            path,
            ` conflicts with ${locationText(givenBy(conflicting) ?? effective)}; give only one`,
          ),
        );
      }
      for (const key of field.requires) {
        const needed = this.#siblings(setting, [key]);
        if (needed.some(isGiven)) continue;
        const [empty] = needed.flatMap(({ used }) => used.filter(({ isEmpty }) => isEmpty));
        const text = ` requires ${this.#labelsOf(needed)}${empty ? `, and ${locationText(empty)} is empty` : ''}`;
        (empty ? warnings : problems).push(problemAt(effective, path, text));
      }
    }
    // A toggle that one of its fields has turned on says the same as that field.
    return problems.filter(
      ({ message }, i) => problems.findIndex((other) => other.message === message) === i,
    );
  }

  /** The fields that could stand in for one with `requiredUnless`, if none does and it is missing. */
  #missingAlternatives(setting: Setting): Setting[] {
    const { field, used, isDeclared } = setting;
    if (field.requiredUnless.length === 0 || isDeclared) return [];
    // With `conflicts` it means exactly one, and `false` is then not the one.
    if (field.conflicts.length > 0 ? isGiven(setting) : used.length > 0) return [];
    const others = this.#siblings(setting, field.requiredUnless);
    return others.some(isGiven) ? [] : others;
  }

  #siblings({ field }: Setting, keys: readonly string[]): Setting[] {
    const { model, settings } = this.#section;
    const fields = keys.flatMap((key) => siblingsNamed(model, field, key));
    return fields.flatMap((each) => settings[model.fields.indexOf(each)] ?? []);
  }

  #labelOf({ field, path }: Setting): string {
    return this.#section.at ? path : this.#fieldLabel(field);
  }

  #labelsOf(settings: readonly Setting[]): string {
    return settings.map((setting) => this.#labelOf(setting)).join(' or ');
  }
}
