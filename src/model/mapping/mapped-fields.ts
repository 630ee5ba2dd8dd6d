import {
  commandOf,
  declaredFields,
  isFieldDecorator,
  type FieldDeclaration,
} from '../../decorators/declarations.js';
import { DefinitionError } from '../../errors.js';
import { isPlainObject } from '../../plain-object.js';
import { isTypeSpec, typeOfValue } from '../../values/resolve.js';
import { Secret } from '../../values/secret.js';
import { initialOf } from '../instances/place.js';
import type { MappingOptions } from '../model.js';

type Mapped = Exclude<FieldDeclaration, { kind: 'ignore' }>;

function isDecorated(object: object, declared = declaredFields(object)): boolean {
  return [...declared.values()].some(({ kind }) => kind !== 'ignore') || !!commandOf(object.constructor);
}

/** Whether the object has methods other than those of all objects, as a client, logger or socket has. */
export function hasMethods(object: object): boolean {
  const mayValidate = isPlainObject(object);
  for (let level: object | null = object; level; level = Reflect.getPrototypeOf(level)) {
    if (level !== object && Reflect.getPrototypeOf(level) === null) break;
    for (const [key, { value }] of Object.entries(Object.getOwnPropertyDescriptors(level))) {
      if (typeof value === 'function' && key !== 'constructor' && !(mayValidate && key === 'validate'))
        return true;
    }
  }
  return false;
}

/** Infers from its value whether an undecorated field is a flag or a group. */
function inferDeclaration(key: string, value: unknown): Mapped | undefined {
  if (isTypeSpec(value) || isFieldDecorator(value)) {
    throw new DefinitionError(
      `${key}: holds a type or decorator in place of an initial value; put the field in a class, and call decorate(TheClass, { ${key}: Flag({ type }) })`,
    );
  }
  if (value instanceof Secret) return { kind: 'flag', options: {} };
  const isFilledObject = isPlainObject(value) && Object.keys(value).length > 0;
  if (!isFilledObject && typeOfValue(value)) return { kind: 'flag', options: {} };
  const isData = typeof value === 'object' && value !== null && (isDecorated(value) || !hasMethods(value));
  return isData ? { kind: 'group', options: {} } : undefined;
}

/** The fields of an object that become settings or groups, in order. */
export function findMappedFields(
  holder: object,
  mode: MappingOptions['fields'],
  filledAs: unknown,
): [string, Mapped][] {
  const declared = declaredFields(holder);
  const all = mode ? mode === 'all' : !isDecorated(holder, declared);
  const keys = all ? new Set([...Object.keys(holder), ...declared.keys()]) : declared.keys();
  const members: [string, Mapped][] = [];
  for (const key of keys) {
    const isData = (): boolean => 'value' in (Object.getOwnPropertyDescriptor(holder, key) ?? {});
    const member =
      declared.get(key) ??
      (!key.startsWith('_') && isData()
        ? inferDeclaration(key, initialOf({ holder, key, filledAs }))
        : undefined);
    if (member && member.kind !== 'ignore') members.push([key, member]);
  }
  return members;
}
