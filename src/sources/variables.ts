import { Refusal, type Origin } from '../errors.js';
import type { Field } from '../model/model.js';
import type { Raw } from '../values/entries.js';
import { INEXACT, isInexact } from '../values/numbers.js';
import { textOf } from '../values/tree.js';
import { namingPath, readSecretFile } from './secret-file.js';
import type { Candidate, Variable } from './source.js';

const KUBERNETES_HINT =
  'Kubernetes sets this variable for a service of that name, so rename one of them or set enableServiceLinks: false';

/** The value of a variable that is refused if it is read. */
export function flawed(flaw: string): () => never {
  return () => {
    throw new Refusal(flaw);
  };
}

/** A variable of the environment. */
export function variableOf(name: string, given: unknown): Variable {
  const origin: Origin = { kind: 'env', name };
  const variable = { origin, label: name, name };
  if (isInexact(given)) return { ...variable, value: flawed(INEXACT) };
  const isSingle = ['string', 'number', 'bigint', 'boolean'].includes(typeof given);
  const got = Array.isArray(given) ? 'a list' : 'an object';
  return { ...variable, value: isSingle ? String(given) : flawed(`expected a single value, got ${got}`) };
}

/** An empty variable is a value only where emptiness is one, and never satisfies `required`. */
export function acceptsEmpty({ type, required, requiredUnless }: Field): boolean {
  return !required && requiredUnless.length === 0 && (type.shape !== 'scalar' || type.item.kind === 'text');
}

/** What the text of a file that holds one value gives a field. */
export function rawOfFile(text: string, field: Field): Raw {
  if (text === '' && !acceptsEmpty(field)) throw new Refusal('the file is empty');
  return { texts: [text] };
}

/** What a variable gives a field, unless it counts as unset. */
export function candidateOf(field: Field, variable: Variable): Candidate | undefined {
  const { origin, label, value } = variable;
  if (value === '' && !acceptsEmpty(field)) return undefined;
  const isServiceLink =
    label.endsWith('_PORT') && typeof value === 'string' && /^(tcp|udp|sctp):\/\//.test(value);
  return {
    origin,
    label,
    variable: variable.name,
    references: variable.references?.(),
    isEmpty: value === '',
    hint: isServiceLink ? KUBERNETES_HINT : undefined,
    read: () => (typeof value === 'string' ? { texts: [value] } : value(field)),
  };
}

/** `NAME_FILE`. */
export function candidateOfFile(field: Field, { origin, label, value }: Variable): Candidate {
  const read = (): Raw => {
    const raw = typeof value === 'string' ? { tree: value } : value(field);
    const path = 'tree' in raw ? textOf(raw.tree) : raw.texts[0];
    if (path === undefined) throw new Refusal('expected a path');
    return rawOfFile(
      namingPath(path, () => readSecretFile(path)),
      field,
    );
  };
  return { origin, label, read };
}
