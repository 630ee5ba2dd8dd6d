import { UNSET, type Problem } from '../errors.js';
import { objectionOf } from '../model/constraints.js';
import { enclosing, type Group, type Model } from '../model/model.js';
import { excerpt } from '../text/echo.js';
import { MASK } from '../text/mask.js';
import { entriesOf } from '../values/collections.js';
import type { Setting } from './setting.js';

/** Makes a message from user code safe to print. */
type Censor = (message: string) => string;

/** Masks every secret of this parse, in the forms that a message is likely to give it. */
export function censorFor(settings: readonly Setting[]): Censor {
  return (message) => {
    const secrets = settings
      .filter(({ secret }) => secret)
      .flatMap(({ field, texts, value }) => {
        const entries = entriesOf(value, field.type.shape);
        return [...texts, ...entries.flatMap(([key, item]) => [key, field.type.item.format(item)])];
      })
      .flatMap((text) => [
        text,
        text.trim(),
        JSON.stringify(text).slice(1, -1),
        text.toUpperCase(),
        text.toLowerCase(),
      ])
      .filter(Boolean)
      .sort((a, b) => b.length - a.length);
    // Masking last keeps a short secret from matching inside the mask.
    const parts = secrets.reduce((rest, secret) => rest.flatMap((part) => part.split(secret)), [message]);
    return excerpt(parts.join(MASK), 500);
  };
}

/** What a field's `validate` says of a value that a source gave. */
export function validateField({ field, candidates, value, refusals }: Setting, censor: Censor): Problem[] {
  const [winner] = candidates;
  const { validate } = field;
  const objection =
    validate && winner && refusals.length === 0 && objectionOf(() => validate(value), field.declaredAs);
  return objection
    ? [{ path: field.path, source: winner.origin, message: `${winner.label}: ${censor(objection)}` }]
    : [];
}

/** Calls the `validate()` methods, inner groups first. One is never shown a group with a problem inside. */
export function validateGroups(
  model: Model,
  active: ReadonlySet<Group>,
  broken: readonly Group[],
  censor: Censor,
): Problem[] {
  const skipped = new Set(broken.flatMap(enclosing));
  const problems: Problem[] = [];
  for (const group of [...model.groups].reverse()) {
    const { validate } = group.holder as { validate?: unknown };
    if (typeof validate !== 'function' || !active.has(group) || skipped.has(group)) continue;
    const objection = objectionOf(
      () => validate.call(group.holder),
      group.holder.constructor?.name ?? 'Object',
    );
    const path = group.keys.join('.');
    if (objection)
      problems.unshift({ path, source: UNSET, message: (path && `${path}: `) + censor(objection) });
  }
  return problems;
}
