// Step 4, check: what was refused, what is missing, the rules, and what `validate` says. The values are on the objects
// by now, though they may be taken back, since a `validate()` method needs the object itself: a copy would lack its #private members.
import { UNSET, type Problem } from '../../errors.js';
import { objectionsOf } from '../../model/checks/constraints.js';
import { read } from '../../model/instances/place.js';
import { className } from '../../model/mapping/mapper.js';
import { enclosing, hasRules, type Group } from '../../model/model.js';
import { problemAt } from '../../sources/entry.js';
import {
  givenBy,
  isRequired,
  placeOf,
  sectionsIn,
  withMembers,
  type Section,
  type Setting,
} from '../setting.js';
import { shownBy, type Censor } from './secret-masker.js';
import { problemOf, Rules, type FieldLabel } from './rules.js';

/** Gathers the problems of an object and of all the objects in it. */
export class Check {
  readonly #censor: Censor;
  readonly #fieldLabel: FieldLabel;
  readonly problems: Problem[] = [];
  readonly warnings: Problem[] = [];

  constructor(censor: Censor, fieldLabel: FieldLabel) {
    this.#censor = censor;
    this.#fieldLabel = fieldLabel;
  }

  section(section: Section): void {
    const rules = new Rules(section, this.#fieldLabel);
    const broken: Group[] = [];
    for (const setting of section.settings) {
      const before = this.problems.length;
      this.#field(setting, section, rules);
      if (this.problems.length > before) broken.push(setting.field.group);
    }
    if (section.model.fields.some(hasRules)) this.problems.push(...rules.broken(this.warnings));
    this.#validateGroups(section, broken);
    // What `validate()` has filled in, where no source gave anything, counts as the default.
    for (const setting of section.settings) {
      const isDefault = setting.used.length === 0 && setting.field.isStored && !isRequired(setting);
      if (isDefault) setting.value = read(placeOf(setting, section));
    }
  }

  #field(setting: Setting, section: Section, rules: Rules): void {
    const { field } = setting;
    const isOff = section.off.has(field.group);
    if (isOff && !givenBy(setting)) return;
    const before = this.problems.length;
    const missing = field.required || hasRules(field) ? rules.missing(setting) : undefined;
    if (missing) this.problems.push(...missing);
    else if (setting.members || setting.refusals.length > 0) this.#refusals(setting);
    if (!isOff) sectionsIn(setting).forEach((inner) => this.section(inner));
    if (field.validate && this.problems.length === before) this.#validateField(setting);
  }

  #refusals(setting: Setting): void {
    for (const { refusals, secret } of withMembers(setting)) {
      for (const refused of refusals) {
        const { path, message, withoutInput, hint } = refused;
        const text = `: ${secret ? withoutInput : message}${hint ? `; ${hint}` : ''}`;
        this.problems.push(problemAt(refused, path, text));
      }
    }
  }

  #shown(objection: string): string {
    return shownBy(this.#censor, objection);
  }

  /** A `validate` that returns `true` is a predicate, and its `false` would pass too. */
  #objectionsOf(validate: () => unknown, owner: string): string[] {
    return objectionsOf(() => {
      const result = validate();
      const message = `${owner}: validate returned true, but false would pass too; return a message to refuse a value, and nothing to accept it`;
      if (result === true && !this.warnings.some((warning) => warning.message === message))
        this.warnings.push({ path: '', source: UNSET, message });
      return result;
    }, owner);
  }

  /** What a field's `validate` says of a value that a source gave. */
  #validateField({ field, path, used: [winner], value }: Setting): void {
    const { validate, declaredAs } = field;
    if (!winner) return;
    for (const objection of this.#objectionsOf(() => validate?.(value), declaredAs)) {
      this.problems.push(problemAt(winner, path, `: ${this.#shown(objection)}`));
    }
  }

  /** Calls the `validate()` methods, inner groups first. One is never shown a group with a problem inside. */
  #validateGroups(section: Section, broken: readonly Group[]): void {
    const skipped = broken.flatMap(enclosing);
    const problems: Problem[] = [];
    for (const { group, holder } of section.groups.toReversed()) {
      const { validate } = holder as { validate?: unknown };
      if (typeof validate !== 'function' || section.off.has(group) || skipped.includes(group)) continue;
      const path = [section.path, ...group.keys].filter(Boolean).join('.');
      const objections = this.#objectionsOf(() => validate.call(holder), className(holder));
      problems.unshift(
        ...objections.map((text) => problemOf(section, path, (path && `${path}: `) + this.#shown(text))),
      );
    }
    this.problems.push(...problems);
  }
}
