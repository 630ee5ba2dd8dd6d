import { collectionIn, stepsIn, VARIABLES } from '../model/addresses.js';
import { fileVariable, shownVariables } from '../model/labels.js';
import type { Field } from '../model/model.js';
import { variablesOf } from '../model/name-checks.js';
import { adviceOn, patternsOf } from '../model/patterns.js';
import { printable } from '../text/echo.js';
import { addressesOf, type Reading } from './addresses.js';
import type { Candidate, KnownVariables, Layer, Reporter, Variable } from './source.js';
import { acceptsEmpty, candidateOf, candidateOfFile } from './variables.js';

/** The variables that some fields read. */
export function knownVariables(fields: readonly Field[]): KnownVariables {
  const names = new Set(fields.flatMap(variablesOf));
  const collections = fields.filter(({ type }) => VARIABLES.reaches(type));
  const isAddress = (name: string): boolean => {
    const found = collectionIn(name, collections, VARIABLES);
    return found !== undefined && stepsIn(found.address, found.field, found.field.type, VARIABLES).length > 0;
  };
  return { names, collections, has: (name) => names.has(name) || isAddress(name) };
}

const READING: Reading<Variable> = {
  ...VARIABLES,
  fold: (key) => key.toLowerCase().replace(/[^a-z\d\x80-\uffff]/g, ''),
  newKey: (written) => written.toLowerCase(),
  candidateOf,
  layerOf: (variables, fields, reporter) => variableLayer(variables, knownVariables(fields), reporter),
};

/** The variables that address items, by collection and address. One that names no field of an item is a warning. */
function addressedIn(
  variables: ReadonlyMap<string, Variable>,
  known: KnownVariables,
  { warn }: Reporter,
): Map<Field, Map<string, Variable>> {
  const addressed = new Map<Field, Map<string, Variable>>();
  for (const [name, variable] of known.collections.length > 0 ? variables : []) {
    const found = known.names.has(name) ? undefined : collectionIn(name, known.collections, VARIABLES);
    if (!found) continue;
    const { field, start, address } = found;
    const { origin, label, value } = variable;
    const [step] = stepsIn(address, field, field.type, VARIABLES);
    const isNoObject =
      step?.isMember && step.field.items && typeof value === 'string' && !/^\s*[[{]/.test(value);
    if (!step || isNoObject) {
      const advice = adviceOn(name, patternsOf(field).flatMap(shownVariables), VARIABLES.separator);
      warn({ path: field.path, source: origin, message: `${printable(label)} is not a setting${advice}` });
    } else if (value !== '' || (acceptsEmpty(step.field) && !name.endsWith(fileVariable('')))) {
      const renamedTo = field.variables.includes(start) ? undefined : `${field.variables[0]}_${address}`;
      addressed.set(
        field,
        (addressed.get(field) ?? new Map<string, Variable>()).set(address, { ...variable, renamedTo }),
      );
    }
  }
  return addressed;
}

/** Reads fields from variables, wherever those were set. */
export function variableLayer(
  variables: ReadonlyMap<string, Variable>,
  known: KnownVariables,
  reporter: Reporter,
): Layer {
  const addressed = addressedIn(variables, known, reporter);
  const find = (field: Field, name: string): Candidate | [] => {
    const direct = variables.get(name);
    const file = field.secret ? variables.get(fileVariable(name)) : undefined;
    if (!file?.value) return (direct && candidateOf(field, direct)) ?? [];
    if (direct?.value) {
      const message = `${direct.label} and ${file.label} are both set; keep one`;
      reporter.report({ path: field.path, source: file.origin, message });
    }
    return candidateOfFile(field, file);
  };
  return {
    variables,
    candidatesFor(field) {
      const current = field.variables.flatMap((name) => find(field, name));
      if (field.former.length === 0 && current.length < 2) return current;
      const former = field.former
        .flatMap((names) => names.variables.filter((name) => !field.variables.includes(name)))
        .flatMap((name) => find(field, name))
        .map((candidate) => ({ ...candidate, renamedTo: field.variables[0] }));
      return [...(field.append ? current.slice(0, 1) : current), ...former];
    },
    addressesOf(field) {
      const values = addressed.get(field);
      return values && addressesOf(values, field, READING, reporter);
    },
  };
}
