// Steps 1 to 3: from the sources to settings with typed values. No object is changed yet.
import type { Reporter } from '../sources/report.js';
import { fieldsOfOtherCommands, type OtherCommands, type Request } from '../sources/source.js';
import { VariableNames } from '../sources/env/variable-names.js';
import { warnAboutEntries } from './check/warnings.js';
import { convert } from './convert/convert.js';
import { merge } from './merge/merge.js';
import { environmentOf, readSources } from './read.js';
import { checkProjectFiles } from './secrets/project-rules.js';
import { markSecrets, SecretVariables } from './secrets/secrecy.js';
import type { Section } from './setting.js';
import type { Target } from './target.js';

/** State shared during one fill. */
export interface Fill {
  readonly otherCommands: OtherCommands;
  readonly once: Request['once'];
}

/** One section for each target. */
export function resolveSections(
  targets: readonly Target[],
  reporterFor: (target: Target) => Reporter,
  { otherCommands, once }: Fill,
): Section[] {
  const runs = targets.map((target) => ({ target, reporter: reporterFor(target) }));
  const secrets = new SecretVariables(
    () => [...targets.flatMap(({ model }) => model.fields), ...fieldsOfOtherCommands(otherCommands)],
    new VariableNames(environmentOf(targets[0]?.options ?? {})),
  );
  const entriesOf = readSources(runs, { otherCommands, once });
  const sections = runs.map(({ target, reporter }) =>
    merge(target, entriesOf(target), {
      reporter,
      secrets,
      emptyAsUnset: target.options.emptyAsUnset !== false,
    }),
  );
  runs.forEach(({ target, reporter }, i) =>
    checkProjectFiles(sections[i] as Section, target, targets, reporter),
  );
  markSecrets(sections, secrets);
  sections.forEach(convert);
  runs.forEach(({ reporter }, i) => warnAboutEntries(sections[i] as Section, reporter));
  return sections;
}
