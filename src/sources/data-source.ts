import { DefinitionError, messageOf, Refusal } from '../errors.js';
import { unknownOptions } from '../model/option-checks.js';
import { excerpt } from '../text/echo.js';
import { isPromise } from '../values/custom.js';
import { pairsOf, type Tree } from '../values/tree.js';
import { treeOf } from './data.js';
import { checkUnknownKeys, Document, type UnknownKeys } from './document.js';
import { KeyIndex } from './key-index.js';
import { identityOf, joinLayers } from './layers.js';
import type { Layer, OpenRequest, Provider, Source, Variable } from './source.js';
import { treeLayer } from './tree-layer.js';
import { variableLayer } from './variable-layer.js';

function readTree(name: string, data: unknown): Tree {
  try {
    const value = typeof data === 'function' ? (data as () => unknown)() : data;
    // Nobody awaits it, and a rejection would end the process.
    if (isPromise(value)) value.then(undefined, () => undefined);
    return treeOf(value);
  } catch (error) {
    if (error instanceof DefinitionError)
      throw new DefinitionError(`dataSource("${name}"): ${error.message}`);
    if (error instanceof Refusal) throw error;
    // The message of JSON.parse quotes its input, which may be a secret.
    const isSyntax = (error as Error | undefined)?.name === 'SyntaxError';
    throw new Refusal(
      `cannot be read: ${isSyntax ? 'its text has a syntax error' : excerpt(messageOf(error), 200)}`,
    );
  }
}

/** Keys that are variables' names are read as variables, and the others as in a config file. */
function layerOfData(tree: Tree, document: Document, request: OpenRequest): Layer {
  const variables = new Map<string, Variable>();
  const pairs = pairsOf(tree);
  for (const { key, value } of pairs ?? []) {
    if (value === null || !request.variables.has(key)) continue;
    const label = `${document.at()}: ${excerpt(key)}`;
    const read = typeof value === 'string' ? value : () => ({ tree: value });
    variables.set(key, { origin: document.origin, label, value: read, name: key });
  }
  const rest = pairs ? { pairs: pairs.filter(({ key }) => !request.variables.has(key)) } : tree;
  const keys = treeLayer(rest, new KeyIndex(request.readers, request.otherCommands), document);
  return joinLayers(variableLayer(variables, request.variables, request), keys, request);
}

interface DataSourceOptions {
  /** What a key that names no setting is. The default is `'error'`. */
  readonly unknownKeys?: UnknownKeys;
}

/**
 * Makes any object a source: a vault's answer, a JS config, a test's overrides. Its keys are those of a config file, or
 * variables' names. A function is called once for each fill, and `undefined` is no data.
 *
 * @example load(Config, { sources: [dataSource('vault', await vault.read())] })
 */
export function dataSource(name: string, data: unknown, options: DataSourceOptions = {}): Source {
  if (typeof name !== 'string' || name === '') {
    throw new DefinitionError("dataSource takes a name first, as in dataSource('vault', data)");
  }
  if (isPromise(data)) readTree(name, data);
  checkUnknownKeys(options.unknownKeys);
  const provider: Provider = {
    identity: identityOf(data, `data ${name}`),
    mistakes: unknownOptions(options, ['unknownKeys'], 'dataSource'),
    open(request) {
      const document = new Document({ kind: 'data', name }, request, { unknownKeys: options.unknownKeys });
      return document.attempt(() => [layerOfData(readTree(name, data), document, request)]) ?? [];
    },
  };
  return { '~source': provider };
}
