// Fills objects from their sources in five steps: read, merge, convert, check, write.
import type { Problem } from '../errors.js';
import { read as valueAt } from '../model/instances/place.js';
import { holdsSecrets, type Field } from '../model/model.js';
import { isRead } from '../sources/env/variables.js';
import { CappedList, Reporter, type Reported } from '../sources/report.js';
import { fieldsOfOtherCommands, NO_OTHER_COMMANDS, type OtherCommands } from '../sources/source.js';
import { Check } from './check/check.js';
import { warnAboutEntries } from './check/warnings.js';
import { convert } from './convert/convert.js';
import { maskError } from './secrets/mask-error.js';
import type { FieldLabel, RuleProblem } from './check/rules.js';
import { Masker } from './secrets/masker.js';
import { DependentSources } from './dependent-sources.js';
import { createOnce, environmentOf, readSources } from './read.js';
import { checkProjectMarks } from './secrets/project-rules.js';
import { mergeSections } from './sections.js';
import { isPresent, isRejected, storedValueOf, type Section, type Setting } from './setting.js';
import type { LoadOptions, Target } from './target.js';
import { checkUsage } from './usage-checks.js';
import { warn } from './warn.js';
import { Writes } from './write.js';

/** `check` never changes the objects. `partial` fills them even if a required value is missing. */
export type Mode = 'fill' | 'check' | 'partial';

interface BindOptions {
  readonly mode: Mode;
  readonly fieldLabel: FieldLabel;
  readonly otherCommands?: OtherCommands;
}

export interface BindResult {
  readonly problems: readonly Problem[];
  /** For each of the problems, the missing settings of which any one would resolve it. */
  readonly needs: readonly (readonly Setting[])[];
  /** One for each target. */
  readonly sections: readonly Section[];
  /** Repeats the steps after entries were added to a source. No file is read again. */
  readonly again: (mode?: Mode) => BindResult;
}

/** The values of the secret environment variables of the commands that were not chosen. */
function findSecretsOfOtherCommands(others: OtherCommands, options: LoadOptions): string[] {
  const fields = fieldsOfOtherCommands(others).filter(holdsSecrets);
  const variables = Object.entries(environmentOf(options));
  return variables.flatMap(([name, value]) => (value && isRead(name, fields) ? String(value) : []));
}

/** Fills all the targets from their sources. If there is any error, it fills none of them. */
export function bind(
  targets: readonly Target[],
  { mode: firstMode, fieldLabel, otherCommands = NO_OTHER_COMMANDS }: BindOptions,
): BindResult {
  const fill = { otherCommands, once: createOnce() };
  const made = new DependentSources(targets, fill);
  const firstOptions = targets[0]?.options ?? {};
  /** The warnings of earlier attempts, which are not repeated. */
  const known = new Set<string>();

  const attempt = (mode: Mode): BindResult => {
    const problems: RuleProblem[] = [];
    const warnings: [LoadOptions, Problem][] = [];
    const problemList = new CappedList((problem) => {
      if (mode !== 'partial' || problem.source.kind !== 'unset') problems.push(problem);
    });
    const runs = made.targets.map((target) => {
      const warningList = new CappedList((warning) => warnings.push([target.options, warning]), 'warnings');
      return { target, reporter: new Reporter(problemList, warningList) };
    });

    // 1. Read
    const entriesOf = readSources(runs, fill);
    // 2. Merge
    const sections = mergeSections(runs, entriesOf, otherCommands);
    // 3. Convert
    sections.forEach(convert);
    runs.forEach(({ reporter }, i) => warnAboutEntries(sections[i] as Section, reporter));
    const masker = new Masker(sections);
    for (const problem of made.problemsIn(sections, masker)) problemList.add(problem);
    const writes = new Writes(sections);
    try {
      // 4. Check, with the values on the objects
      writes.begin();
      const check = new Check(masker, fieldLabel, problems.length > 0);
      for (const section of sections) check.checkSection(section);
      for (const problem of check.problems) problemList.add(problem);
      for (const [options, warning] of warnings)
        if (!known.has(warning.message)) warn(options, masker.maskProblem(warning));
      // 5. Write
      if (problems.length === 0 && mode !== 'check') writes.commit();
    } catch (error) {
      // A setter, a `validate` function or `onWarning` has thrown.
      throw maskError(masker, error);
    } finally {
      writes.undo();
    }

    for (const [, { message }] of warnings) known.add(message);
    // The program's own code may also have thrown the secret of a command that was not chosen.
    const hasThrown = problems.some((problem: Reported) => problem.thrown !== undefined);
    const fullMasker = hasThrown
      ? new Masker(sections, findSecretsOfOtherCommands(otherCommands, firstOptions))
      : masker;
    return {
      problems: problems.map((problem) => fullMasker.maskProblem(problem)),
      needs: problems.map(({ needs = [] }) => needs),
      sections,
      again,
    };
  };
  const again = (mode = firstMode): BindResult => {
    made.makeAll();
    return attempt(mode);
  };

  checkUsage(targets);
  made.makeAll();
  checkProjectMarks(made.targets, otherCommands);
  return attempt(firstMode);
}

/** The value of each field of the targets, except the rejected ones. A missing one is `undefined`. */
export function valuesOf({ problems, sections }: BindResult): Map<Field, unknown> {
  const values = new Map<Field, unknown>();
  for (const section of sections) {
    for (const setting of section.settings) {
      const { field } = setting;
      if (isRejected(setting)) continue;
      // `validate()` may have changed it.
      const current = problems.length === 0 && field.isStored ? valueAt(field.place) : storedValueOf(setting);
      const isMissing = field.required && setting.used.length === 0;
      values.set(field, isPresent(setting, section) && !isMissing ? current : undefined);
    }
  }
  return values;
}
