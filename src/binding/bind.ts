import type { Problem } from '../errors.js';
import { enclosing, type Field } from '../model/model.js';
import { read, type Write } from '../model/place.js';
import { apply } from './apply.js';
import { Layers } from './layers.js';
import { hideSecrets, spreadSecrecy } from './masking.js';
import { remember } from './provenance.js';
import { resolve } from './resolve.js';
import { allSettings, type Outcome } from './setting.js';
import { slipWarnings } from './slips.js';
import type { Target } from './target.js';
import { censorFor } from './validation.js';
import { warn, warnOfUnknownOptions } from './warnings.js';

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

/** Fills all the targets from their sources or, if anything is wrong, none. */
export function bind(targets: readonly Target[], { otherCommands, mode, labelOf }: BindRequest): Bound {
  let problems: Problem[] = [];
  const report = (problem: Problem): void => void problems.push(problem);
  warnOfUnknownOptions(targets);
  const layers = new Layers(targets, otherCommands, report);
  const outcomes = targets.map((target) => {
    const { model, options, commandPath } = target;
    const resolution = { report, warn: (warning: Problem) => warn(options, warning), size: 0 };
    slipWarnings(target, layers.of(target), layers.variables).forEach((warning) => resolution.warn(warning));
    return resolve({ model, commandPath, labelOf }, layers.of(target), resolution);
  });
  const settings = outcomes.flatMap((outcome) => allSettings(outcome));
  spreadSecrecy(settings);
  const censor = censorFor(settings);

  const writes: Write[] = [];
  let keep = false;
  try {
    problems = problems.concat(outcomes.flatMap((outcome) => apply(outcome, censor, writes)));
    if (mode === 'partial') problems = problems.filter(({ source }) => source.kind !== 'unset');
    keep = problems.length === 0 && mode !== 'check';
  } finally {
    if (keep) writes.forEach((write) => write.confirm());
    else writes.reverse().forEach((write) => write.undo());
  }
  if (keep) {
    outcomes.forEach(remember);
    hideSecrets(settings.filter(({ secret }) => secret).map(({ field }) => field.place));
  }
  return { problems, outcomes };
}

/** Each field's value, less those that were refused. */
export function valuesOf({ problems, outcomes }: Bound): Map<Field, unknown> {
  const values = new Map<Field, unknown>();
  for (const { settings, active } of outcomes) {
    for (const { field, value, refusals } of settings) {
      const isPresent = enclosing(field.group).every(
        (group) => active.has(group) || !group.place || (group.initial === group.holder && !group.toggle),
      );
      if (refusals.length > 0) continue;
      const current = problems.length === 0 ? read(field.place) : value;
      values.set(field, isPresent ? current : undefined);
    }
  }
  return values;
}
