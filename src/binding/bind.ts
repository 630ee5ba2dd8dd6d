import type { Problem } from '../errors.js';
import { assign, initialOf } from '../model/place.js';
import { candidatesFor, Layers } from './layers.js';
import { remember, type Outcome } from './provenance.js';
import { activeGroups, fieldProblems, ruleProblems } from './rules.js';
import { settle } from './setting.js';
import type { Target } from './target.js';
import { censorFor, validateField, validateGroups } from './validation.js';
import { slipWarnings, usageWarnings, warn } from './warnings.js';

interface BindRequest {
  /** The paths of the commands that were not chosen. */
  readonly otherCommands: readonly (readonly string[])[];
  /** Leaves the objects unchanged even if all is well. */
  readonly dryRun: boolean;
}

export interface Bound {
  readonly problems: readonly Problem[];
  /** One for each target. */
  readonly outcomes: readonly Outcome[];
}

/** Writes the values that were not refused, and adds to `undo` what takes each back. */
function write({ model, settings, active }: Outcome, undo: (() => void)[]): void {
  for (const { field, candidates, value, refusals } of settings) {
    const isMissing = field.required && candidates.length === 0;
    if (refusals.length === 0) undo.push(assign(field.place, isMissing ? initialOf(field.place) : value));
  }
  for (const group of model.groups) {
    const { attachment } = group;
    // An inactive group inside an inactive one is attached or not by its own `optional`.
    const present = active.has(group) || !group.optional;
    if (attachment) undo.push(assign(attachment.place, present ? group.holder : attachment.initial));
  }
}

function resolve(target: Target, layers: Layers): Outcome {
  const { model, options, commandPath } = target;
  const stack = layers.of(target);
  const settings = model.fields.map((field) => settle(field, candidatesFor(field, stack)));
  const warnings = [...slipWarnings(target, stack, layers.variables), ...settings.flatMap(usageWarnings)];
  for (const warning of warnings) warn(options, warning);
  return { model, commandPath, settings, active: activeGroups(model, settings) };
}

/** Fills all the targets from their sources or, if anything is wrong, none. */
export function bind(targets: readonly Target[], request: BindRequest): Bound {
  let problems: Problem[] = [];
  const layers = new Layers(targets, request.otherCommands, (problem) => problems.push(problem));
  const outcomes = targets.map((target) => resolve(target, layers));
  const censor = censorFor(outcomes.flatMap(({ settings }) => settings));

  // validate() runs on the object itself, since a copy would lack its #private members and bound methods.
  const undo: (() => void)[] = [];
  let keep = false;
  try {
    for (const outcome of outcomes) {
      const { model, settings, active } = outcome;
      const own = settings.map((setting) => [
        ...fieldProblems(setting, active),
        ...validateField(setting, censor),
      ]);
      const broken = settings.filter((_, i) => own[i]?.length).map(({ field }) => field.group);
      write(outcome, undo);
      problems = problems.concat(
        own.flat(),
        ruleProblems(model, settings),
        validateGroups(model, active, broken, censor),
      );
    }
    keep = problems.length === 0 && !request.dryRun;
  } finally {
    if (keep) outcomes.forEach(remember);
    else undo.reverse().forEach((takeBack) => takeBack());
  }
  return { problems, outcomes };
}
