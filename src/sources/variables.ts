import { messageOf, Refusal, type Problem } from '../errors.js';
import { fileVariable } from '../model/labels.js';
import type { Field } from '../model/model.js';
import { textOfData } from '../values/data.js';
import { readSecretFile } from './secret-file.js';
import type { Candidate, Layer, Variable } from './source.js';

const KUBERNETES_HINT =
  'Kubernetes sets this variable for a service of that name, so rename one of them or set enableServiceLinks: false';

/** A variable of the environment. */
export function variableOf(name: string, value: unknown): Variable {
  const variable = { origin: { kind: 'env', name }, label: name } as const;
  try {
    return { ...variable, text: textOfData(value) };
  } catch (error) {
    return { ...variable, text: '', flaw: messageOf(error) };
  }
}

/** An empty variable is a value only where emptiness is one, and never satisfies `required`. */
function acceptsEmpty({ type, required }: Field): boolean {
  return !required && (type.shape !== 'scalar' || type.item.kind === 'text');
}

/** What a variable gives a field, unless it counts as unset. */
export function candidateOf(field: Field, { origin, label, text, flaw }: Variable): Candidate | undefined {
  if (text === '' && !acceptsEmpty(field) && flaw === undefined) return undefined;
  const isServiceLink = label.endsWith('_PORT') && /^(tcp|udp|sctp):\/\//.test(text);
  return {
    origin,
    label,
    isEmpty: text === '' && flaw === undefined,
    hint: isServiceLink ? KUBERNETES_HINT : undefined,
    read() {
      if (flaw !== undefined) throw new Refusal(flaw);
      return { texts: [text] };
    },
  };
}

function candidateOfFile(field: Field, { origin, label, text, flaw }: Variable): Candidate {
  return {
    origin,
    label,
    read() {
      if (flaw !== undefined) throw new Refusal(flaw);
      const secret = readSecretFile(text);
      if (secret === '' && !acceptsEmpty(field)) throw new Refusal('the file is empty');
      return { texts: [secret] };
    },
  };
}

/** Reads fields from variables, wherever those were set. */
export function variableLayer(
  variables: ReadonlyMap<string, Variable>,
  report: (problem: Problem) => void,
): Layer {
  const find = (field: Field, name: string): Candidate | undefined => {
    const direct = variables.get(name);
    const file = field.secret ? variables.get(fileVariable(name)) : undefined;
    if (!file || (file.text === '' && file.flaw === undefined)) return direct && candidateOf(field, direct);
    if (direct?.text) {
      const message = `${direct.label} and ${file.label} are both set; keep one`;
      report({ path: field.path, source: file.origin, message });
    }
    return candidateOfFile(field, file);
  };
  return {
    variables,
    candidatesFor: (field) =>
      [field, ...field.former].flatMap(({ variable }, i) => {
        if (variable === undefined || (i > 0 && variable === field.variable)) return [];
        const candidate = find(field, variable);
        return candidate ? [i === 0 ? candidate : { ...candidate, renamedTo: field.variable }] : [];
      }),
  };
}
