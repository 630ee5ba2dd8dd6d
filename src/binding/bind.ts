// The one way from the sources to the objects: read, merge, convert, check, write.
import type { Problem } from '../errors.js';
import type { Field, Model } from '../model/model.js';
import { read as valueAt } from '../model/place.js';
import { CappedList, Reporter } from '../sources/report.js';
import { censorFor } from './check/censor.js';
import { Check } from './check/check.js';
import type { FieldLabel } from './check/rules.js';
import { warnOfEntries } from './check/warnings.js';
import { convert } from './convert/convert.js';
import { merge } from './merge/merge.js';
import { warn, warnOfUnknownOptions } from './options.js';
import { read } from './read.js';
import { markSecrets, SecretVariables } from './secrecy.js';
import { isPresent, withMembers, type Section } from './setting.js';
import type { Target } from './target.js';
import { write } from './write.js';

/** `check` leaves the objects unchanged even if all is well. `partial` fills them although something is missing. */
export type Mode = 'fill' | 'check' | 'partial';

/** The commands that were not chosen. */
export interface OtherCommands {
  /** Their keys in a file are theirs to check. */
  readonly paths: readonly (readonly string[])[];
  /** Maps them, which is needed only to know their secret variables. */
  models(): readonly Model[];
}

interface BindOptions {
  readonly mode: Mode;
  readonly fieldLabel: FieldLabel;
  readonly otherCommands?: OtherCommands;
}

export interface BindResult {
  readonly problems: readonly Problem[];
  /** One for each target. */
  readonly sections: readonly Section[];
}

/** Fills all the targets from their sources or, if anything is wrong, none. */
export function bind(
  targets: readonly Target[],
  { mode, fieldLabel, otherCommands }: BindOptions,
): BindResult {
  const problems: Problem[] = [];
  const problemList = new CappedList((problem) => {
    if (mode !== 'partial' || problem.source.kind !== 'unset') problems.push(problem);
  });
  const runs = targets.map((target) => {
    const warnings = new CappedList((warning) => warn(target.options, warning));
    return { target, reporter: new Reporter(problemList, warnings) };
  });
  const secrets = new SecretVariables(() =>
    [...targets.map(({ model }) => model), ...(otherCommands?.models() ?? [])].flatMap(
      ({ fields }) => fields,
    ),
  );
  warnOfUnknownOptions(targets);

  const entriesOf = read(runs, otherCommands?.paths ?? []);
  const sections = runs.map(({ target, reporter }) => {
    const section = merge(target, entriesOf(target), { reporter, secrets });
    warnOfEntries(section, reporter);
    return section;
  });
  markSecrets(sections, secrets);
  sections.forEach(convert);
  write(sections, () => {
    const check = new Check(censorFor(sections), fieldLabel);
    for (const section of sections) check.section(section);
    for (const problem of check.problems) problemList.add(problem);
    return problems.length === 0 && mode !== 'check';
  });
  return { problems, sections };
}

/** The value of each field of the targets, less those that were refused. */
export function valuesOf({ problems, sections }: BindResult): Map<Field, unknown> {
  const values = new Map<Field, unknown>();
  for (const section of sections) {
    for (const setting of section.settings) {
      const { field, value } = setting;
      if (withMembers(setting).some(({ refusals }) => refusals.length > 0)) continue;
      // `validate()` may have changed it.
      const current = problems.length === 0 && field.isStored ? valueAt(field.place) : value;
      values.set(field, isPresent(setting, section) ? current : undefined);
    }
  }
  return values;
}
