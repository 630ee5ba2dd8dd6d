import { Refusal, type Origin } from '../errors.js';
import { fileVariable } from '../model/labels.js';
import type { Field } from '../model/model.js';
import type { Raw } from '../values/entries.js';
import { textOf } from '../values/tree.js';
import { namingPath, readSecretFile } from './secret-file.js';
import type { Candidate, Layer, Reporter, Variable } from './source.js';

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
  const variable = { origin, label: name, names: () => [name] };
  if (typeof given === 'number' && Math.abs(given) > Number.MAX_SAFE_INTEGER) {
    return { ...variable, value: flawed('the number is too large to be exact; put it in quotes') };
  }
  const isSingle = ['string', 'number', 'bigint', 'boolean'].includes(typeof given);
  const got = Array.isArray(given) ? 'a list' : 'an object';
  return { ...variable, value: isSingle ? String(given) : flawed(`expected a single value, got ${got}`) };
}

/** An empty variable is a value only where emptiness is one, and never satisfies `required`. */
function acceptsEmpty({ type, required }: Field): boolean {
  return !required && (type.shape !== 'scalar' || type.item.kind === 'text');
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
    variables: variable.names(),
    isEmpty: value === '',
    hint: isServiceLink ? KUBERNETES_HINT : undefined,
    read: () => (typeof value === 'string' ? { texts: [value] } : value(field)),
  };
}

/** `NAME_FILE`. */
function candidateOfFile(field: Field, { origin, label, value }: Variable): Candidate {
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

/** Reads fields from variables, wherever those were set. */
export function variableLayer(variables: ReadonlyMap<string, Variable>, { report }: Reporter): Layer {
  const find = (field: Field, name: string): Candidate | [] => {
    const direct = variables.get(name);
    const file = field.secret ? variables.get(fileVariable(name)) : undefined;
    if (!file?.value) return (direct && candidateOf(field, direct)) ?? [];
    if (direct?.value) {
      const message = `${direct.label} and ${file.label} are both set; keep one`;
      report({ path: field.path, source: file.origin, message });
    }
    return candidateOfFile(field, file);
  };
  return {
    variables,
    candidatesFor(field) {
      const current = field.variables.flatMap((name) => find(field, name));
      const former = field.former
        .flatMap((names) => names.variables.filter((name) => !field.variables.includes(name)))
        .flatMap((name) => find(field, name))
        .map((candidate) => ({ ...candidate, renamedTo: field.variables[0] }));
      return [...(field.append ? current.slice(0, 1) : current), ...former];
    },
  };
}
