import { DefinitionError, InputError, messageOf } from '../../errors.js';
import { checkOptionNames } from '../../model/checks/option-checks.js';
import { fieldsNamed, VARIABLES } from '../../model/names/addresses.js';
import { derivedVariables } from '../../model/names/naming.js';
import { excerpt } from '../../text/echo.js';
import { isPromise } from '../../values/custom.js';
import { pairsOf, type Pair, type Tree } from '../../values/tree.js';
import { UNRANKED, type Entry, type UnknownKeys } from '../entry.js';
import type { Expander } from '../env/expander.js';
import { isRead, readVariables, type Variable } from '../env/variables.js';
import { KeyIndex } from '../keys/key-index.js';
import { readKeys } from '../keys/keys.js';
import { checkUnknownKeys } from '../keys/unknown-keys.js';
import type { ParentEntry } from '../parts.js';
import { ensureIdentity, type Reader, type Request, type Source } from '../source.js';
import { dataToTree } from './data.js';

function readTree(name: string, data: unknown): Tree {
  try {
    return dataToTree(typeof data === 'function' ? (data as () => unknown)() : data);
  } catch (error) {
    if (error instanceof DefinitionError)
      throw new DefinitionError(`dataSource("${name}"): ${error.message}`);
    if (error instanceof InputError) throw error;
    // The message of JSON.parse quotes its input, which may be a secret.
    const isSyntax = (error as Error | undefined)?.name === 'SyntaxError';
    throw Object.assign(new InputError('cannot be read: '), {
      thrown: isSyntax ? 'its text has a syntax error' : messageOf(error),
    });
  }
}

/** A value is expanded only if it is used. */
function expandLater(tree: Tree, expander: Expander | undefined): Variable['value'] {
  if (!expander || tree === '' || tree === null) return typeof tree === 'string' ? tree : { tree };
  if (expander.expandsToNothing(tree)) return '';
  return () =>
    typeof tree === 'string' ? { texts: [expander.expandText(tree)] } : { tree: expander.expandTree(tree) };
}

/** A lazy command has not been mapped, so any unknown variable with the program's prefix may belong to it. */
function isVariableOfOtherCommand(key: string, { objects, otherCommands }: Request): boolean {
  if (otherCommands.paths.length === 0) return false;
  const { objects: others, unmapped } = otherCommands.describe();
  const prefixes = objects.flatMap(({ options }) => derivedVariables('', '', options));
  if (unmapped.length > 0 && prefixes.some((prefix) => prefix && key.startsWith(`${prefix}_`))) return true;
  return others.some(({ model }) => isRead(key, model.fields));
}

/**
 * Reads a data source. A key that names an environment variable is read as that variable, and any other as a config
 * key.
 */
export function readData(tree: Tree, whole: ParentEntry, request: Request): Entry[] {
  const pairs = pairsOf(tree);
  const named = new Set(pairs?.filter(({ key }) => isRead(key, request.fields)));
  const variables = [...named].flatMap(({ key, value, isUndefined, isSecret }): Variable | [] => {
    const isNullable = (): boolean =>
      fieldsNamed(key, request.fields, VARIABLES).every(({ field }) => field.takesNull);
    if (value === null && (isUndefined || !isNullable())) return [];
    const where = `${whole.where}: ${excerpt(key)}`;
    return {
      origin: whole.origin,
      where,
      base: whole.base,
      name: key,
      isSecret,
      value: expandLater(value, whole.file?.expander),
      references: () => whole.file?.expander?.referencesIn(value) ?? [],
    };
  });
  const isKey = (pair: Pair): boolean => !named.has(pair) && !isVariableOfOtherCommand(pair.key, request);
  const rest = pairs ? { pairs: pairs.filter(isKey) } : tree;
  const index = new KeyIndex(request.objects, request.otherCommands);
  return [
    ...readVariables(variables, request),
    ...readKeys(rest, whole, { index, reporter: request.reporter }),
  ];
}

/** The options of `dataSource`. */
export interface DataSourceOptions {
  /** How to treat a key that matches no setting. The default is `'error'`. */
  readonly unknownKeys?: UnknownKeys;
  /** The directory that its relative paths start from. The default is the working directory. */
  readonly base?: string;
}

/**
 * Uses any object as a source, such as values from a secret store or overrides in a test. Its keys are config keys or
 * the names of environment variables. A function is called once each time the settings are filled, and `undefined`
 * means no data.
 *
 * @example load(Config, { sources: [dataSource('vault', await vault.read())] })
 */
export function dataSource(name: string, data: unknown, options: DataSourceOptions = {}): Source {
  if (typeof name !== 'string' || name === '') {
    throw new DefinitionError("dataSource takes a name first, as in dataSource('vault', data)");
  }
  if (isPromise(data)) readTree(name, data);
  const { unknownKeys, base } = options;
  checkOptionNames(options, ['unknownKeys', 'base'], 'dataSource');
  checkUnknownKeys(unknownKeys);
  if (base !== undefined && typeof base !== 'string')
    throw new DefinitionError('dataSource: base must be a path');
  const file = { unknownKeys };
  const whole: ParentEntry = {
    ...UNRANKED,
    origin: { kind: 'data', name },
    where: excerpt(name, 300),
    base,
    file,
  };
  const reader: Reader = {
    identity: ensureIdentity(data, `data ${name} ${base}`),
    read(request) {
      const tree = (): Tree => request.once(reader.identity, () => readTree(name, data));
      return [request.reporter.attempt(whole, () => readData(tree(), whole, request)) ?? []];
    },
  };
  return { '~source': reader };
}
