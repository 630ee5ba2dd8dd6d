// Step 4, check: reports invalid and missing values, broken rules and the results of `validate`. The values are already
// on the objects and may be rolled back. A `validate()` method needs the real object, because a copy would lack its
// #private members.
import { DEFAULT, type Problem } from '../../errors.js';
import { NOT_VALID, runValidator } from '../../model/checks/constraints.js';
import { read } from '../../model/instances/place.js';
import { className } from '../../model/mapping/mapper.js';
import { enclosing, hasRules, type Group } from '../../model/model.js';
import { problemAt, type Location } from '../../sources/entry.js';
import { unwrapSecret } from '../../values/secret.js';
import { trackDerivedValues } from '../secrets/secrecy.js';
import {
  givingEntryOf,
  isRequired,
  locationOfDefault,
  placeOf,
  sectionsIn,
  withMembers,
  type Section,
  type Setting,
} from '../setting.js';
import type { Masker } from '../secrets/masker.js';
import { applyComputedDefault, callWithHolder } from './computed.js';
import { sectionProblem, Rules, type FieldLabel } from './rules.js';

/** Collects the errors of an object and of all the objects in it. */
export class Check {
  readonly #masker: Masker;
  readonly #fieldLabel: FieldLabel;
  readonly #hasInputErrors: boolean;
  readonly problems: Problem[] = [];

  /** `hasInputErrors` tells whether a source has failed, so that values may be missing. */
  constructor(masker: Masker, fieldLabel: FieldLabel, hasInputErrors: boolean) {
    this.#hasInputErrors = hasInputErrors;
    this.#masker = masker;
    this.#fieldLabel = fieldLabel;
  }

  checkSection(section: Section): void {
    const rules = new Rules(section, this.#fieldLabel);
    const broken: Group[] = [];
    const start = this.problems.length;
    for (const setting of section.settings) {
      const before = this.problems.length;
      this.#checkField(setting, section, rules);
      if (this.problems.length > before) broken.push(setting.field.group);
    }
    if (section.model.fields.some(hasRules)) this.problems.push(...rules.checkRelations());
    if (section.model.fields.some(({ computeDefault, isRequiredIn }) => computeDefault ?? isRequiredIn))
      broken.push(
        ...this.#callFunctions(section, rules, this.#hasInputErrors || this.problems.length > start),
      );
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
    if (!isOff && field.items) for (const inner of sectionsIn(setting)) this.checkSection(inner);
    if (field.validate && this.problems.length === before) this.#validateField(setting, setting.used[0]);
  }

  /**
   * Computes the defaults, and then asks which fields are required. What a function throws is not reported beside
   * another error, which is its likely cause. Returns the groups that are left incomplete.
   */
  #callFunctions(section: Section, rules: Rules, hasErrors: boolean): Group[] {
    const { settings, off } = section;
    const unset = settings.filter(
      ({ used, isDeclared, field }) => used.length === 0 && !isDeclared && !off.has(field.group),
    );
    const start = this.problems.length;
    const incomplete: Group[] = [];
    const failures: Problem[] = [];
    const noteThrown = ({ path }: Setting, option: string, thrown: string): unknown =>
      failures.push(
        sectionProblem(section, path, `${path}: its ${option} function failed: ${this.#maskMessage(thrown)}`),
      );
    for (const setting of unset) {
      const { computeDefault, group } = setting.field;
      if (!computeDefault) continue;
      if (!hasErrors && incomplete.length === 0) {
        const thrown = applyComputedDefault(computeDefault, setting, section);
        if (thrown !== undefined) noteThrown(setting, 'default', thrown);
        else if (setting.inputErrors.length > 0) this.#reportInputErrors(setting);
        else if (setting.value !== undefined) this.#validateField(setting, locationOfDefault(setting));
      }
      if (hasErrors || failures.length > 0 || this.problems.length > start) incomplete.push(group);
    }
    for (const setting of unset) {
      const { isRequiredIn, group } = setting.field;
      const { result, thrown } = isRequiredIn ? callWithHolder(isRequiredIn, setting, section) : {};
      if (thrown !== undefined) noteThrown(setting, 'required', thrown);
      if (result) this.problems.push(rules.missingError(setting));
      if (result || thrown !== undefined) incomplete.push(group);
    }
    if (!hasErrors && this.problems.length === start) this.problems.push(...failures.slice(0, 1));
    return incomplete;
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

  /** Calls a field's `validate` for a value that a source set, or that was computed. */
  #validateField({ field, path, value, secret }: Setting, effective: Location | undefined): void {
    const { validate, declaredAs } = field;
    if (!effective || (value === null && field.takesNull)) return;
    for (const failure of runValidator(() => validate?.(value), declaredAs)) {
      // The masker may not know a secret that has only just been computed.
      const text =
        secret && effective.origin === DEFAULT ? 'validate rejects it' : this.#maskMessage(failure);
      this.problems.push(problemAt(effective, path, `: ${text}`));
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
