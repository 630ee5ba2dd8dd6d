import type { Problem } from '../errors.js';
import { objectionOf } from '../model/constraints.js';
import { enclosing, type Group } from '../model/model.js';
import { excerpt, printable } from '../text/echo.js';
import { MASK } from '../text/mask.js';
import { entriesOf, itemsOf } from '../values/collections.js';
import { isPlainObject } from '../values/resolve.js';
import { problemOf } from './rules.js';
import type { Outcome, Setting } from './setting.js';

/** Makes a message from user code safe to print. */
export type Censor = (message: string) => string;

/** Each secret in the forms that a message is likely to give it, the longest first. */
function secretsIn(settings: readonly Setting[]): string[] {
  const texts = settings
    .filter(({ secret, field }) => secret && !field.items)
    .flatMap(({ field: { type }, texts, value }) => [
      ...texts,
      ...entriesOf(value, type.shape).map(([key]) => key),
      ...itemsOf(value, type).flatMap((item) => [
        type.item.format(item),
        ...(type.item.kind === 'json' ? stringsIn(item) : []),
      ]),
    ])
    .flatMap((text) => [
      text,
      text.trim(),
      JSON.stringify(text).slice(1, -1),
      text.toUpperCase(),
      text.toLowerCase(),
    ]);
  return [...new Set(texts)].filter(Boolean).sort((a, b) => b.length - a.length);
}

function stringsIn(data: unknown): string[] {
  if (typeof data === 'string') return [data];
  return Array.isArray(data) || isPlainObject(data) ? Object.values(data).flatMap(stringsIn) : [];
}

/** Masks every secret of this parse. */
export function censorFor(settings: readonly Setting[]): Censor {
  let secrets: string[] | undefined;
  return (message) => {
    const present = (secrets ??= secretsIn(settings)).filter((secret) => message.includes(secret));
    // Masking last keeps a short secret from matching inside the mask.
    const parts = present.reduce((rest, secret) => rest.flatMap((part) => part.split(secret)), [message]);
    return excerpt(parts.join(MASK), 500);
  };
}

/** What a field's `validate` says of a value that a source gave. */
export function validateField({ field, used, value, refusals }: Setting, censor: Censor): Problem[] {
  const [winner] = used;
  const { validate } = field;
  const objection =
    validate && winner && refusals.length === 0 && objectionOf(() => validate(value), field.declaredAs);
  return objection
    ? [{ path: field.path, source: winner.origin, message: `${winner.label}: ${censor(objection)}` }]
    : [];
}

/** Calls the `validate()` methods, inner groups first. One is never shown a group with a problem inside. */
export function validateGroups(outcome: Outcome, broken: readonly Group[], censor: Censor): Problem[] {
  const { model, active } = outcome;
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
      problems.unshift(problemOf(outcome, path, (path && `${printable(path)}: `) + censor(objection)));
  }
  return problems;
}
