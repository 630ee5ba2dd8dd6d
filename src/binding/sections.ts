// Step 2 for all the targets of a fill, with the rules that depend on where each value came from.
import type { Field } from '../model/model.js';
import type { Entry } from '../sources/entry.js';
import { VariableNames } from '../sources/env/variable-names.js';
import { fieldsOfOtherCommands, type OtherCommands } from '../sources/source.js';
import { merge } from './merge/merge.js';
import { environmentOf, type Run } from './read.js';
import { checkProjectFiles } from './secrets/project-rules.js';
import { markSecrets, SecretVariables } from './secrets/secrecy.js';
import type { Section } from './setting.js';
import type { Target } from './target.js';

/** One section for each target. */
export function mergeSections(
  runs: readonly Run[],
  entriesOf: (target: Target) => Map<Field, Entry[]>,
  otherCommands: OtherCommands,
): Section[] {
  const targets = runs.map(({ target }) => target);
  const secrets = new SecretVariables(
    () => [...targets.flatMap(({ model }) => model.fields), ...fieldsOfOtherCommands(otherCommands)],
    new VariableNames(environmentOf(targets[0]?.options ?? {})),
  );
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
  return sections;
}
