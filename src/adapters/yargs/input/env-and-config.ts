// An app's own `.env()` and `.config()` put values into `argv` that look like flags. This file finds their real source,
// so that errors can name it, and recovers the text that yargs converted to `false` or `1`.
import type { Argv } from 'yargs';
import type { Field } from '../../../model/model.js';
import { destinationOf, KEYS, type Notation } from '../../../model/names/addresses.js';
import { camelCase, spellingsOf } from '../../../model/names/naming.js';
import { isPlainObject } from '../../../plain-object.js';
import { withoutSecretKeys } from '../../../sources/addresses.js';
import { dataToTree } from '../../../sources/data/data.js';
import { locationOfFile, UNRANKED, type Entry } from '../../../sources/entry.js';
import { entryOfVariable, variableOf } from '../../../sources/env/variables.js';
import { KeyIndex } from '../../../sources/keys/key-index.js';
import { readKeys } from '../../../sources/keys/keys.js';
import type { Reader, Request } from '../../../sources/source.js';
import { printable } from '../../../text/echo.js';
import { isKeyed } from '../../../values/collections.js';
import { readBoolean } from '../../../values/primitives.js';
import { pairsOf, type Pair } from '../../../values/tree.js';
import type { AddedObject } from '../app-state.js';
import { configKeys, configObjects, envPrefixOf, loadConfig } from '../internals/config.js';
import type { ParsedArgv } from '../internals/members.js';
import { acceptKey } from '../internals/parser.js';
import { spellingsIn } from '../options/clashes.js';
import { switchTypeOf } from '../options/definitions.js';
import { type YargsOption } from '../../../model/yargs-options.js';
import { nestsAtDots } from '../options/parser-settings.js';
import { isAbsent, namesInApp, valueIn } from './argv.js';
import { rawOfData } from './raw-values.js';

const APP_CONFIG = "the app's config";

/** The names of the app's environment variables, by their keys in `argv`. */
function appVariables(app: Argv): Map<string, string> {
  const envPrefix = envPrefixOf(app);
  const names =
    envPrefix === undefined ? [] : Object.keys(process.env).filter((name) => name.startsWith(envPrefix));
  const keyOf = (name: string): string => name.slice(envPrefix?.length).split('__').map(camelCase).join('.');
  return new Map(names.reverse().map((name) => [keyOf(name), name]));
}

/** The app's config files, objects and defaults, highest precedence first. */
function readConfigs(app: Argv, argv: ParsedArgv): { name: string; content: unknown }[] {
  const files = configKeys(app).flatMap((key) => {
    const name = valueIn(argv, namesInApp(app, key), nestsAtDots(app));
    return typeof name === 'string' ? { name, content: loadConfig(app, key, name) } : [];
  });
  return [...files, ...configObjects(app).map((content) => ({ name: APP_CONFIG, content }))];
}

/** Whether yargs would convert `written` to `parsed`. If it would not, the app's middleware has changed the value. */
function isUnchangedByMiddleware(field: Field, written: unknown, parsed: unknown): boolean {
  const kind = switchTypeOf(field);
  if (field.greedy && Array.isArray(parsed) && parsed.length === 1 && parsed[0] === written) return true;
  if (typeof written === 'string' && kind && parsed === (kind === 'count' ? 1 : written === 'true'))
    return true;
  if (typeof written === 'string') return parsed === written || parsed === Number(written);
  // For an object, the original is used, because yargs adds a camelCase copy of each dashed key.
  return written === parsed || (isPlainObject(written) && isPlainObject(parsed));
}

/** yargs turns `APP_LABELS__MY_KEY` into `labels.myKey`. */
const NESTED_VARIABLES: Notation = { ...KEYS, foldsKeys: true };

/** Finds the environment variable or config that each value came from. */
class Tracer {
  readonly #app: Argv;
  readonly #argv: ParsedArgv;
  readonly variables: Entry[] = [];
  readonly config: Entry[] = [];
  readonly #byKey: Map<string, string>;
  readonly #configs: ReturnType<typeof readConfigs>;

  constructor(app: Argv, argv: ParsedArgv) {
    this.#app = app;
    this.#argv = argv;
    this.#byKey = appVariables(app);
    this.#configs = readConfigs(app, argv);
  }

  /**
   * `isCovered` means that flags with addresses, or a shortcut such as `--no-color`, have overwritten the option's
   * value in `argv`.
   */
  trace(option: YargsOption, isCovered: boolean, isChanged: boolean): void {
    const app = this.#app;
    const { field } = option;
    const dots = nestsAtDots(app);
    const parsed = isCovered ? undefined : valueIn(this.#argv, option.spellings, dots);

    const names = namesInApp(app, option.name);
    const original = (written: unknown): unknown =>
      isCovered || isUnchangedByMiddleware(field, written, parsed) ? written : parsed;
    const [variable] = names.flatMap((name) => this.#byKey.get(name) ?? []);
    const file = this.#configs.find(({ content }) => valueIn(content, names, dots) !== undefined);
    if (option.shortcut)
      return this.#addShortcut(
        option,
        variable,
        file?.name ?? APP_CONFIG,
        original(valueIn(file?.content, names, dots)),
      );
    if (field.role === 'positional') {
      // Any other value is that of an unknown flag with the same name.
      if (variable === undefined && !file && !isChanged) return;
      for (const name of names) acceptKey(app, name);
    }
    if (variable !== undefined) {
      // yargs treats the two spellings of a positional's name as different keys, so it also keeps the config's value.
      const isMixed = field.role === 'positional' && file;
      return this.#addVariable(
        option,
        variable,
        isMixed ? process.env[variable] : original(process.env[variable]),
      );
    }
    if (dots) this.#addNestedVariables(field, names);
    if (!file && isAbsent(option, parsed)) return;
    const value = original(valueIn(file?.content, names, dots));
    this.#addConfig(
      option,
      file?.name ?? APP_CONFIG,
      value === null && field.takesNull ? { tree: null } : () => rawOfData(option, value),
    );
  }

  /** To the app, a shortcut is a boolean option, so the app's environment variables and config can turn it on. */
  #addShortcut(option: YargsOption, variable: string | undefined, file: string, configured: unknown): void {
    const text = option.shortcut?.text ?? '';
    if (!readBoolean(String(variable === undefined ? configured : process.env[variable]))) return;
    if (variable === undefined) this.#addConfig(option, file, () => ({ texts: [text] }));
    else this.#addVariable(option, variable, text);
  }

  #addConfig({ field, name }: YargsOption, file: string, content: Entry['content']): void {
    if (this.config.some((entry) => entry.field === field)) return;
    const where = `${printable(file)}: ${name}`;
    this.config.push({ ...UNRANKED, origin: { kind: 'file', name: file }, where, field, content });
  }

  #addVariable(option: YargsOption, name: string, value: unknown): void {
    const { field } = option;
    if (this.variables.some((entry) => entry.field === field && !entry.isEmpty)) return;
    const text = variableOf(name, value);
    const variable = typeof value === 'object' ? { ...text, value: () => rawOfData(option, value) } : text;
    this.variables.push(entryOfVariable(variable, field));
  }

  /** Adds the environment variables for single entries of a map, or for fields of an object. */
  #addNestedVariables(field: Field, names: readonly string[]): void {
    if (!isKeyed(field.type) && !(field.items && field.type.shape === 'scalar')) return;
    for (const [key, name] of this.#byKey) {
      const start = names.find((each) => key.startsWith(`${each}.`));
      const address = { notation: NESTED_VARIABLES, text: key.slice((start?.length ?? 0) + 1) };
      if (start === undefined || !destinationOf(address.text, field, address.notation)) continue;
      const entry = { ...entryOfVariable(variableOf(name, process.env[name]), field), address };
      this.variables.push(withoutSecretKeys(entry, field, address));
    }
  }
}

/**
 * Reads the app's environment variables and config for the options that were not on the command line. Any other value
 * in `argv` is treated as config.
 */
export function readEnvAndConfig(
  app: Argv,
  argv: ParsedArgv,
  options: readonly YargsOption[],
  addressed: ReadonlySet<YargsOption | undefined>,
  changes: ReadonlyMap<YargsOption, unknown>,
): Record<'variables' | 'config', Entry[]> {
  const dots = nestsAtDots(app);
  const isInArgv = (option: YargsOption): boolean => {
    const parsed = valueIn(argv, option.spellings, dots);
    // A counter's 0 may have been set explicitly.
    return (
      addressed.has(option) ||
      parsed === 0 ||
      (parsed === null && option.field.takesNull) ||
      !isAbsent(option, parsed)
    );
  };
  const inArgv = options.filter((option) => option.role !== 'inverse' && isInArgv(option));
  if (inArgv.length === 0) return { variables: [], config: [] };
  const tracer = new Tracer(app, argv);
  for (const option of inArgv) tracer.trace(option, addressed.has(option), changes.has(option));
  return tracer;
}

/** A source that gives the `rest` fields those keys of the app's config that are not options of the app. */
export function restReaders(app: Argv, argv: ParsedArgv, objects: readonly AddedObject[]): Reader[] {
  if (!objects.some(({ model }) => model.fields.some(({ options }) => options.rest))) return [];
  const known = spellingsIn(app);
  const index = new KeyIndex(objects.map(({ model }) => ({ model, commandPath: [] })));
  const isFree = ({ key }: Pair): boolean =>
    !['_', '$0', '\0'].includes(key) && (!known.has(key) || index.isSection([key]));
  // The last of the configs holds the defaults.
  const files = readConfigs(app, argv).slice(0, -1);
  const read = ({ reporter }: Request): Entry[][] =>
    files.map(({ name, content }) => {
      const whole = { ...UNRANKED, ...locationOfFile(name), file: { unknownKeys: 'ignore' as const } };
      const readRest = (): Entry[] => {
        const pairs = pairsOf(dataToTree(content))?.filter(isFree) ?? [];
        for (const { key } of pairs) for (const spelling of spellingsOf(key)) acceptKey(app, spelling);
        return readKeys({ pairs }, whole, { index, reporter }).filter(({ field }) => field.options.rest);
      };
      return reporter.attempt(whole, readRest) ?? [];
    });
  return [{ identity: files, read }];
}
