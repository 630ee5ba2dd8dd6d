import type { Problem } from '../errors.js';
import { assign, initialOf, read, type Write } from '../model/place.js';
import { givenIn, Layers } from './layers.js';
import { hideSecrets, spreadSecrecy } from './masking.js';
import { remember, type Outcome } from './provenance.js';
import { activeGroups, fieldProblems, ruleProblems, withoutWeakerRivals } from './rules.js';
import { settle } from './setting.js';
import type { Target } from './target.js';
import { censorFor, validateField, validateGroups } from './validation.js';
import { slipWarnings, usageWarnings, warn, warnOfUnknownOptions } from './warnings.js';

/** `check` leaves the objects unchanged even if all is well. `partial` fills them although something is missing. */
export type Mode = 'fill' | 'check' | 'partial';

interface BindRequest {
  /** The paths of the commands that were not chosen. */
  readonly otherCommands: readonly (readonly string[])[];
  readonly mode: Mode;
  readonly labelOf: Outcome['labelOf'];
}

export interface Bound {
  readonly problems: readonly Problem[];
  /** One for each target. */
  readonly outcomes: readonly Outcome[];
}

/** Writes the values that were not refused. */
function write({ model, settings, active }: Outcome, writes: Write[]): void {
  for (const { field, candidates, value, refusals } of settings) {
    const isMissing = field.required && candidates.length === 0;
    if (refusals.length === 0) writes.push(assign(field.place, isMissing ? initialOf(field.place) : value));
  }
  for (const group of model.groups) {
    const { attachment } = group;
    // An inactive group inside an inactive one is attached or not by its own `optional`.
    const present = active.has(group) || !group.optional;
    if (attachment) writes.push(assign(attachment.place, present ? group.holder : attachment.initial));
  }
}

/** A `validate()` method may fill in what no source gave, which then counts as the default. */
function noteDerived({ settings }: Outcome): void {
  for (const setting of settings) {
    const { field, candidates } = setting;
    if (candidates.length === 0 && !field.required) setting.value = read(field.place);
  }
}

function resolve(target: Target, layers: Layers, labelOf: Outcome['labelOf']): Outcome {
  const { model, options, commandPath } = target;
  const stack = layers.of(target);
  const settings = withoutWeakerRivals(
    model,
    model.fields.map((field) => settle(field, givenIn(stack, field))),
  );
  const warnings = [...slipWarnings(target, stack, layers.variables), ...settings.flatMap(usageWarnings)];
  for (const warning of warnings) warn(options, warning);
  return { model, commandPath, settings, labelOf, active: activeGroups(model, settings) };
}

/** Fills all the targets from their sources or, if anything is wrong, none. */
export function bind(targets: readonly Target[], { otherCommands, mode, labelOf }: BindRequest): Bound {
  let problems: Problem[] = [];
  warnOfUnknownOptions(targets);
  const layers = new Layers(targets, otherCommands, (problem) => problems.push(problem));
  const outcomes = targets.map((target) => resolve(target, layers, labelOf));
  const all = outcomes.flatMap(({ settings }) => settings);
  spreadSecrecy(all);
  const censor = censorFor(all);

  // validate() runs on the object itself, since a copy would lack its #private members and bound methods.
  const writes: Write[] = [];
  let keep = false;
  try {
    for (const outcome of outcomes) {
      const { model, settings, active } = outcome;
      const own = settings.map((setting) => [
        ...fieldProblems(setting, outcome),
        ...validateField(setting, censor),
      ]);
      const broken = settings.filter((_, i) => own[i]?.length).map(({ field }) => field.group);
      write(outcome, writes);
      problems = problems.concat(
        own.flat(),
        ruleProblems(outcome),
        validateGroups(model, active, broken, censor),
      );
      noteDerived(outcome);
    }
    if (mode === 'partial') problems = problems.filter(({ source }) => source.kind !== 'unset');
    keep = problems.length === 0 && mode !== 'check';
  } finally {
    for (const each of keep ? writes : writes.reverse()) each[keep ? 'confirm' : 'undo']();
  }
  if (keep) {
    outcomes.forEach(remember);
    hideSecrets(all.map(({ field, secret }) => ({ place: field.place, secret })));
  }
  return { problems, outcomes };
}
