import { DefinitionError } from '../../errors.js';
import { ensureIn } from '../../maps.js';
import { didYouMean, findLikelyMatch } from '../../text/suggest.js';
import { dashed } from '../descriptions/labels.js';
import { unguarded, type Guard } from '../mapping/guard.js';
import {
  hasRules,
  isLocal,
  optionalGroupOf,
  siblingsNamed,
  switchKind,
  variablesOf,
  type Field,
  type Model,
} from '../model.js';
import { NEGATION, spellingsOf } from '../names/naming.js';
import { createYargsOptions, positionalOption } from '../yargs-options.js';

const RESERVED = new Set(['help', '_', '$0', 'get-yargs-completions']);

/** Whether yargs reserves a name, or would crash on it. */
export function isReservedName(name: string): boolean {
  return RESERVED.has(name) || name in Object.prototype;
}

export function isWellFormedName(name: string): boolean {
  return /^[^-\s=<>[\]|][^\s=<>[\]|]*$/.test(name);
}

export function fieldError(field: Field, message: string): DefinitionError {
  return new DefinitionError(`${field.declaredAs}: ${message}`);
}

/** Removes a secret's `NAME_FILE` variable if a declared field uses that name, as `keyFile` does beside `key`. */
export function withFreeFileVariables(fields: readonly Field[]): readonly Field[] {
  if (!fields.some(({ secret }) => secret)) return fields;
  const declared = new Set(
    fields.flatMap((field) => [field, ...field.former]).flatMap(({ variables }) => variables),
  );
  return fields.map((field) => {
    const fileVariables = field.fileVariables.filter((name) => !declared.has(name));
    return fileVariables.length === field.fileVariables.length ? field : { ...field, fileVariables };
  });
}

function nameTakenError(field: Field, name: string, owner: Field): DefinitionError {
  const other = owner.declaredAs === field.declaredAs ? owner.path : owner.declaredAs;
  return fieldError(field, `${dashed(name)} is taken by ${other}; change a name, alias or prefix`);
}

/**
 * Rejects a flag `no-cache` beside a boolean `cache`, because yargs cannot distinguish them. `parse` and `run` can, so
 * they allow it.
 */
export function checkNegations({ fields }: Model): void {
  const options = createYargsOptions(fields, undefined);
  const booleans = options.filter(({ field, shortcut }) => switchKind(field) === 'boolean' && !shortcut);
  const owners = new Map(
    booleans.flatMap(({ field, name, aliases }) => [name, ...aliases].map((each) => [each, field])),
  );
  for (const { field, spellings, shortcut } of options) {
    for (const name of spellings.filter((each) => each.startsWith(NEGATION))) {
      const owner = owners.get(name.slice(NEGATION.length));
      if (owner && (owner !== field || shortcut)) throw nameTakenError(field, name, owner);
    }
  }
}

function checkFlags(fields: readonly Field[], isReserved: (spelling: string) => boolean, guard: Guard): void {
  const owners = new Map<string, { field: Field }>();
  const claim = (name: string, claimant: { field: Field }): void => {
    const { field } = claimant;
    if (!isWellFormedName(name))
      throw fieldError(
        field,
        `"${name}" cannot be a name; write it without leading dashes, spaces, brackets or "="`,
      );
    const spellings = spellingsOf(name);
    if (field.role === 'flag' && spellings.some(isReserved))
      throw fieldError(field, `the name "${name}" is reserved; give the flag another name`);
    for (const spelling of spellings) {
      const owner = ensureIn(owners, spelling, () => claimant);
      if (owner !== claimant) throw nameTakenError(field, spelling, owner.field);
    }
  };
  for (const field of fields) {
    const options =
      field.role === 'positional' ? [positionalOption(field)] : createYargsOptions([field], undefined);
    // The names of one field may share a spelling, unless one of them is a shortcut.
    const common = { field };
    guard(() => {
      for (const { name, aliases, shortcut } of options)
        for (const each of [name, ...aliases]) claim(each, shortcut ? { field } : common);
    });
  }
}

/**
 * Rejects a derived environment variable that two fields would read. `owners` contains the variables of the earlier
 * fields.
 */
export function claimVariables(field: Field, owners: Map<string, Field>): void {
  for (const variable of variablesOf(field)) {
    if (!/^[^\s=]+$/.test(variable)) {
      throw fieldError(
        field,
        `"${variable}" cannot be an environment variable; write it without spaces or "="`,
      );
    }
    if (!field.derivedVariable) continue;
    const owner = ensureIn(owners, variable, () => field);
    if (owner !== field) {
      throw fieldError(
        field,
        `the environment variable ${variable} is taken by ${owner.declaredAs}; give one of them its own env`,
      );
    }
  }
}

function checkRules(field: Field, model: Model): void {
  const conflictingFields = field.required
    ? field.conflicts.flatMap((key) => siblingsNamed(model, field, key))
    : [];
  const conflicting = conflictingFields.find(
    (other) => other.required && other !== field && optionalGroupOf(other) === optionalGroupOf(field),
  );
  if (conflicting)
    throw fieldError(
      field,
      `it and ${conflicting.path} are required and conflict; use requiredUnless to demand exactly one`,
    );
  for (const key of [...field.conflicts, ...field.requires, ...field.requiredUnless]) {
    if (siblingsNamed(model, field, key).some((sibling) => sibling !== field)) continue;
    const siblings = model.fields.filter((other) => other.group === field.group && other !== field);
    const meant = findLikelyMatch(
      key,
      siblings.map((sibling) => sibling.place.key),
    );
    throw fieldError(
      field,
      `a rule names "${key}", which is not a field of the same class${didYouMean(meant) || '; name one'}`,
    );
  }
}

/** Rejects flag names that are malformed, duplicated or reserved by yargs. */
export function checkFlagNames(model: Model, guard = unguarded): void {
  checkFlags(model.fields, isReservedName, guard);
}

/** Rejects environment variables that are malformed or duplicated, and rules that name an unknown field. */
export function checkNames(model: Model, guard = unguarded): void {
  const owners = new Map<string, Field>();
  for (const field of model.fields) guard(() => claimVariables(field, owners));
  const isRequiredByRule = (field: Field): boolean =>
    model.fields.some((other) =>
      other.requires.some((key) => siblingsNamed(model, other, key).includes(field)),
    );
  for (const field of model.fields.filter(({ options, required }) => options.prompt && !required)) {
    if (isRequiredByRule(field)) continue;
    guard(() => {
      throw fieldError(field, 'prompt is for a required field; add required: true');
    });
  }
  const rests = model.fields.filter(({ options }) => options.rest);
  for (const field of rests.filter((each, i) => rests.findIndex(({ group }) => group === each.group) < i)) {
    guard(() => {
      throw fieldError(field, 'another field of this class has rest; keep one');
    });
  }
  for (const field of model.fields.filter(hasRules)) guard(() => checkRules(field, model));
}

/**
 * Checks the names in an item's class, which yargs sees only with a prefix. It also rejects options that all items
 * would have to share.
 */
export function checkItemNames(model: Model): void {
  checkFlags(model.fields, () => false, unguarded);
  checkNegations(model);
  checkNames(model);
  for (const field of model.fields) {
    const reject = (what: string): never => {
      throw fieldError(field, `a field of an item cannot ${what}`);
    };
    if (field.role === 'positional')
      throw fieldError(field, 'an item cannot have a positional argument; use @Flag');
    if (field.shortcuts.length > 0) reject('have shortcuts; remove them');
    if (isLocal(field) || field.options.shadow)
      reject('be local or shadow; set that on the flag of the collection');
    if (field.options.greedy) reject('be greedy; repeat its flag instead');
    if (field.aliases.length > 0) reject('have an alias; remove it');
    if (field.options.prompt) reject('have prompt; remove it');
    if (!field.derivedVariable && field.variables.length > 0)
      reject("have an exact env; remove it, or set the collection's");
  }
}
