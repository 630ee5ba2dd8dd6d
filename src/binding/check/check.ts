// Step 4, check: reports invalid and missing values, broken rules and the results of `validate`. The values are already
// on the objects and may be rolled back. A `validate()` method needs the real object, because a copy would lack its
// #private members.
import { type Problem } from '../../errors.js';
import { NOT_VALID, runValidator } from '../../model/checks/constraints.js';
import { read } from '../../model/instances/place.js';
import { className } from '../../model/mapping/mapper.js';
import { enclosing, hasRules, type Group } from '../../model/model.js';
import { problemAt } from '../../sources/entry.js';
import { unwrapSecret } from '../../values/secret.js';
import { trackDerivedValues } from '../secrets/secrecy.js';
import {
  givingEntryOf,
  isRequired,
  placeOf,
  sectionsIn,
  withMembers,
  type Section,
  type Setting,
} from '../setting.js';
import type { Masker } from '../secrets/masker.js';
import { sectionProblem, Rules, type FieldLabel } from './rules.js';

/** Collects the errors of an object and of all the objects in it. */
export class Check {
  readonly #masker: Masker;
  readonly #fieldLabel: FieldLabel;
  readonly problems: Problem[] = [];

  constructor(masker: Masker, fieldLabel: FieldLabel) {
    this.#masker = masker;
    this.#fieldLabel = fieldLabel;
  }

  checkSection(section: Section): void {
    const rules = new Rules(section, this.#fieldLabel);
    const broken: Group[] = [];
    for (const setting of section.settings) {
      const before = this.problems.length;
      this.#checkField(setting, section, rules);
      if (this.problems.length > before) broken.push(setting.field.group);
    }
    if (section.model.fields.some(hasRules)) this.problems.push(...rules.checkRelations());
    this.#validateGroups(section, broken);
    // A value that `validate()` assigned to a field that no source set is treated as the default.
    for (const setting of section.settings) {
      const isDefault = setting.used.length === 0 && setting.field.isStored && !isRequired(setting);
      if (isDefault) setting.value = unwrapSecret(read(placeOf(setting, section)));
    }
  }

  #checkField(setting: Setting, section: Section, rules: Rules): void {
    const { field } = setting;
    const isOff = section.off.has(field.group);
    if (isOff && !givingEntryOf(setting)) return;
    const before = this.problems.length;
    const missing = field.required || hasRules(field) ? rules.checkRequired(setting) : undefined;
    if (missing) this.problems.push(...missing);
    else if (setting.members || setting.inputErrors.length > 0) this.#reportInputErrors(setting);
    if (!isOff) sectionsIn(setting).forEach((inner) => this.checkSection(inner));
    if (field.validate && this.problems.length === before) this.#validateField(setting);
  }

  #reportInputErrors(setting: Setting): void {
    for (const { inputErrors, secret } of withMembers(setting)) {
      for (const rejected of inputErrors) {
        const { path, message, withoutInput, hint } = rejected;
        const text = `: ${secret ? withoutInput : message}${hint ? `; ${hint}` : ''}`;
        this.problems.push(problemAt(rejected, path, text));
      }
    }
  }

  #maskMessage(failure: string): string {
    return failure === NOT_VALID ? failure : this.#masker.maskExcerpt(failure);
  }

  /** Calls a field's `validate` for a value that a source set. */
  #validateField({ field, path, used: [effective], value }: Setting): void {
    const { validate, declaredAs } = field;
    if (!effective || (value === null && field.takesNull)) return;
    for (const failure of runValidator(() => validate?.(value), declaredAs)) {
      this.problems.push(problemAt(effective, path, `: ${this.#maskMessage(failure)}`));
    }
  }

  /** Calls the `validate()` methods, inner groups first. A group that contains an error is skipped. */
  #validateGroups(section: Section, broken: readonly Group[]): void {
    const skipped = broken.flatMap(enclosing);
    const problems: Problem[] = [];
    for (const { group, holder } of section.groups.toReversed()) {
      const { validate } = holder as { validate?: unknown };
      if (typeof validate !== 'function' || section.off.has(group) || skipped.includes(group)) continue;
      const path = [section.path, ...group.keys].filter(Boolean).join('.');
      const messages = runValidator(
        () => trackDerivedValues(section, (): unknown => validate.call(holder)),
        className(holder),
      );
      problems.unshift(
        ...messages.map((text) =>
          sectionProblem(
            section,
            path,
            text === NOT_VALID && !path
              ? 'the settings are not valid'
              : (path && `${path}: `) + this.#maskMessage(text),
          ),
        ),
      );
    }
    this.problems.push(...problems);
  }
}
