// Implements `sourceFrom`. A silent trial run of steps 1 to 3 finds the value of its field. The sources that are
// created from that value replace the `sourceFrom` in the list, and the real run then proceeds as usual.
import { commandOf } from '../decorators/declarations.js';
import { DefinitionError, messageOf, type Problem } from '../errors.js';
import { runValidator } from '../model/checks/constraints.js';
import type { Field } from '../model/model.js';
import { problemAt } from '../sources/entry.js';
import { asProjectSource, isFromProject } from '../sources/project-files.js';
import { CappedList, Reporter } from '../sources/report.js';
import type { Dependency, Reader, Source } from '../sources/source.js';
import { requireSync } from '../values/custom.js';
import { isEqual } from '../values/equality.js';
import type { Masker } from './secrets/masker.js';
import { convert } from './convert/convert.js';
import { readSources, type Fill } from './read.js';
import { mergeSections } from './sections.js';
import {
  isPresent,
  isRejected,
  isRequired,
  locationOfDefault,
  storedValueOf,
  type Section,
  type Setting,
} from './setting.js';
import { readersOf, type Target } from './target.js';

/** One call of `make`. */
interface Call {
  readonly field: Field;
  readonly value: unknown;
  readonly thrown?: { readonly error: unknown };
}

/** A setting, with its value as the program will see it. */
interface Found {
  readonly setting: Setting;
  readonly value: unknown;
}

function findSetting(field: Field, sections: readonly Section[]): Found {
  const section = sections.find(({ model }) => model.fields.includes(field)) as Section;
  const setting = section.settings[section.model.fields.indexOf(field)] as Setting;
  return { setting, value: isPresent(setting, section) ? storedValueOf(setting) : undefined };
}

/** Replaces each `sourceFrom` among the sources of some targets. */
export class DependentSources {
  readonly #fill: Fill;
  readonly #calls: Call[] = [];

  constructor(
    public targets: readonly Target[],
    fill: Fill,
  ) {
    this.#fill = fill;
  }

  /**
   * Creates the sources in list order. If a field has an error, its source waits, because a later source may set that
   * field.
   */
  makeAll(): void {
    const waiting = (): Reader[] =>
      this.targets.flatMap(({ sources }) => sources.filter(({ dependency }) => dependency));
    while (waiting().some((reader) => this.#tryToMake(reader))) continue;
  }

  /** Reports what `make` threw, and each field whose value changed afterwards. `sections` come from the real run. */
  problemsIn(sections: readonly Section[], masker: Masker): Problem[] {
    return this.#calls.flatMap(({ field, value, thrown }) => {
      const found = findSetting(field, sections);
      const { setting } = found;
      const location = setting.used[0] ?? locationOfDefault(setting);
      if (thrown) {
        const reason = setting.secret
          ? 'no source can be created from it'
          : masker.maskExcerpt(messageOf(thrown.error));
        return problemAt(location, setting.path, `: ${reason}`);
      }
      if (isRejected(setting) || isEqual(found.value, value)) return [];
      const text = `: it would change ${setting.path}, which has already been used to choose the sources; remove it here`;
      return problemAt(location, setting.path, text);
    });
  }

  #tryToMake({ identity, dependency }: Reader): boolean {
    const { make, label, isAlwaysMade } = dependency as Dependency;
    const field = this.#findField(dependency as Dependency);
    const found = field && this.#findTrialValue(field);
    if (!found && (field || !isAlwaysMade)) return false;
    let made: unknown;
    try {
      made = make(found?.value as never);
      if (field) this.#calls.push({ field, value: found?.value });
    } catch (error) {
      if (field) this.#calls.push({ field, value: found?.value, thrown: { error } });
    }
    const sources = [requireSync(made, label) ?? []].flat() as Source[];
    const isNamedByProject = !isAlwaysMade && found?.setting.used.some(isFromProject);
    // A new identity keeps it from being confused with a listed source that has the flag.
    const readers = readersOf({ sources })
      .map((reader) =>
        reader.flag && reader.identity !== identity ? { ...reader, flag: undefined, identity: {} } : reader,
      )
      .map((reader) => (isNamedByProject ? asProjectSource(reader) : reader));
    this.targets = this.targets.map((target) => ({
      ...target,
      sources: target.sources.flatMap((reader) => (reader.identity === identity ? readers : reader)),
    }));
    return true;
  }

  /** Returns `undefined` if the class belongs to a command that was not chosen. */
  #findField({ owner, key, label }: Dependency): Field | undefined {
    const models = this.targets.map(({ model }) => model);
    const field = models
      .flatMap(({ fields }) => fields)
      .findLast(({ place }) => place.key === key && place.holder instanceof owner);
    if (field?.computeDefault)
      throw new DefinitionError(
        `${label}: its default is computed after all sources are read; use a fixed default`,
      );
    if (field) return field;
    const isFilled = models.some(({ groups }) => groups.some(({ holder }) => holder instanceof owner));
    if (!isFilled && (commandOf(owner) || this.#fill.otherCommands.paths.length)) return undefined;
    const misuse = isFilled
      ? 'it is not a setting; add @Flag() to it'
      : 'no object of that class is being filled';
    throw new DefinitionError(`${label}: ${misuse}`);
  }

  /** Returns `undefined` if the field has an error, which the real run will report. */
  #findTrialValue(field: Field): Found | undefined {
    const problems: Problem[] = [];
    const reporterFor = (): Reporter =>
      new Reporter(new CappedList((problem) => problems.push(problem)), new CappedList(() => undefined));
    const runs = this.targets.map((target) => ({ target, reporter: reporterFor() }));
    const sections = mergeSections(runs, readSources(runs, this.#fill), this.#fill.otherCommands);
    sections.forEach(convert);
    const found = findSetting(field, sections);
    const { setting } = found;
    if (isRejected(setting) || problems.some(({ path }) => path === setting.path)) return undefined;
    if (setting.used.length === 0) return isRequired(setting) ? undefined : found;
    return runValidator(() => field.validate?.(setting.value), field.declaredAs).length > 0
      ? undefined
      : found;
  }
}
