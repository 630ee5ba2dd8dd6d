import type { FieldOptions } from '../../decorators/options.js';
import { isListed } from '../../values/collections.js';
import { fieldError } from '../checks/name-checks.js';
import type { Field } from '../model.js';

type Declared = ReadonlyMap<Field, FieldOptions>;

const NEEDS_LIST = 'is for a list; initialise it with [], or add type: types.list(String)';

function checkPassthrough(field: Field, { variadic }: FieldOptions, isLast: boolean): void {
  if (![true, '--'].includes(field.passthrough)) throw fieldError(field, "passthrough must be true or '--'");
  if (field.type.shape !== 'list') throw fieldError(field, `passthrough ${NEEDS_LIST}`);
  if (!isLast)
    throw fieldError(
      field,
      'a passthrough list takes the last arguments; declare it last, and have only one',
    );
  if (variadic === false) throw fieldError(field, 'a passthrough list is variadic; remove variadic: false');
}

/** Finds the variadic fields. There can be one before `--`, and one with `passthrough: '--'` after it. */
function findVariadics(declared: Declared): Field[] {
  const all = [...declared.keys()];
  for (const [field, options] of declared) {
    if (field.passthrough) checkPassthrough(field, options, field === all.at(-1));
    if (options.variadic && !isListed(field.type)) throw fieldError(field, `variadic ${NEEDS_LIST}`);
  }
  const before = all.filter(({ passthrough }) => passthrough !== '--');
  const [first, second] = before.filter(
    (field) => declared.get(field)?.variadic ?? (field === before.at(-1) && isListed(field.type)),
  );
  if (first && second) {
    throw fieldError(
      second,
      `it is ambiguous where the list "${first.name}" ends and this one starts; make one a flag, or use passthrough: '--'`,
    );
  }
  return all.filter((field) => field === first || field.passthrough === '--');
}

/** `halt` needs a fixed position among the arguments, and makes `passthrough` redundant. */
function checkHalt(all: readonly Field[], variadics: readonly Field[]): void {
  const halting = all.find(({ options }) => options.halt);
  if (!halting) return;
  const list = variadics.find((field) => all.indexOf(field) < all.indexOf(halting));
  if (all.some(({ passthrough }) => passthrough))
    throw fieldError(halting, 'halt already passes on every later argument; remove passthrough');
  if (list)
    throw fieldError(halting, `it is ambiguous where the list "${list.name}" ends; put halt on that list`);
}

/** Decides which positional arguments are required and which are variadic. */
export function resolvePositionals(fields: Field[], declared: Declared): Field[] {
  const variadics = findVariadics(declared);
  checkHalt([...declared.keys()], variadics);
  let firstOptional: Field | undefined;
  return fields.map((field) => {
    const options = declared.get(field);
    if (!options) return field;
    const variadic = variadics.includes(field);
    const follows = field.passthrough === '--' ? undefined : firstOptional;
    if (field.required && follows)
      throw fieldError(
        field,
        `a required positional argument follows the optional "${follows.name}"; declare it first`,
      );
    const isOptional =
      field.fallback !== undefined || options.required === false || field.requiredUnless.length > 0;
    // A variadic list leaves arguments for the later positionals, so those can still be required.
    if (isOptional && !variadic) firstOptional ??= field;
    return { ...field, required: !isOptional && !follows, variadic };
  });
}
