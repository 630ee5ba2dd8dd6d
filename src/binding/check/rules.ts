// The rules that fields declare: `required`, `requiredUnless`, `conflicts` and `requires`.
import { UNSET, type Problem } from '../../errors.js';
import { siblingsNamed, type Field } from '../../model/model.js';
import { locationText, problemAt } from '../../sources/entry.js';
import { givingEntryOf, isNull, isRequired, type Section, type Setting } from '../setting.js';

/** Returns the name that an error uses for a missing top-level field. */
export type FieldLabel = (field: Field) => string;

/** An error that a value for any one of the settings in `needs` would resolve. */
export interface RuleProblem extends Problem {
  readonly needs?: readonly Setting[];
}

/** Whether a setting counts as given for a rule. A default, an empty environment variable and `false` do not. */
function isGiven(setting: Setting): boolean {
  return givingEntryOf(setting) !== undefined && setting.value !== false && !isNull(setting.used[0], setting);
}

/** An error that is not caused by one value. For an item, it names the item's location. */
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

  missingError(setting: Setting, condition = ''): RuleProblem {
    const message = `${this.#labelOf(setting)} is required${condition}`;
    return { ...sectionProblem(this.#section, setting.path, message), needs: [setting] };
  }

  /** The error for a missing field. If two fields name each other in `requiredUnless`, only the first is reported. */
  checkRequired(setting: Setting): RuleProblem[] | undefined {
    const section = this.#section;
    if (isRequired(setting) && setting.used.length === 0) return [this.missingError(setting)];
    const others = this.#missingAlternatives(setting);
    if (others.length === 0) return undefined;
    const earlier = section.settings.slice(0, section.settings.indexOf(setting));
    if (earlier.some((other) => others.includes(other) && this.#missingAlternatives(other).includes(setting)))
      return [];
    return [this.missingError(setting, ` unless ${this.#labelsOf(others)} is given`)];
  }

  /** The violations of `conflicts` and `requires`. */
  checkRelations(): RuleProblem[] {
    const problems: RuleProblem[] = [];
    const reported: [Setting, Setting][] = [];
    for (const setting of this.#section.settings) {
      const { field, path } = setting;
      const effective = givingEntryOf(setting);
      if (field.conflicts.length + field.requires.length === 0 || !effective || !isGiven(setting)) continue;
      for (const conflicting of this.#siblings(setting, field.conflicts).filter(isGiven)) {
        if (reported.some(([first, second]) => first === conflicting && second === setting)) continue;
        reported.push([setting, conflicting]);
        problems.push(
          problemAt(
            effective,
            path,
            ` conflicts with ${locationText(givingEntryOf(conflicting) ?? effective)}; give only one`,
          ),
        );
      }
      for (const key of field.requires) {
        const needed = this.#siblings(setting, [key]);
        if (needed.some(isGiven)) continue;
        const [empty] = needed.flatMap(({ used }) => used.filter(({ isEmpty }) => isEmpty));
        const text = ` requires ${this.#labelsOf(needed)}${empty ? `, and ${locationText(empty)} is empty` : ''}`;
        problems.push({ ...problemAt(effective, path, text), needs: needed });
      }
    }
    // A toggle that one of its fields turned on would repeat that field's error.
    return problems.filter(
      ({ message }, i) => problems.findIndex((other) => other.message === message) === i,
    );
  }

  /** The alternatives of a missing field with `requiredUnless`, if none of them is given. */
  #missingAlternatives(setting: Setting): Setting[] {
    const { field, used, isDeclared } = setting;
    if (field.requiredUnless.length === 0 || isDeclared) return [];
    // Together with `conflicts`, the rule means "exactly one", and `false` does not count as that one.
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
