// Which files a `configFile` reads, and in what order.
import { InputError } from '../../errors.js';
import { MAX_NESTING } from '../../limits.js';
import { fs } from '../../node.js';
import { excerpt, quote } from '../../text/echo.js';
import { tooDeep } from '../../values/tree.js';
import { isInaccessible, realPath } from '../bytes/read-bytes.js';
import { readData } from '../data/data-source.js';
import { locationOfFile, UNRANKED, type Entry } from '../entry.js';
import { KeyIndex } from '../keys/key-index.js';
import { readKeys } from '../keys/keys.js';
import type { ParentEntry } from '../parts.js';
import { NO_FILE, type Request } from '../source.js';
import { Expander } from '../env/expander.js';
import { readDocumentOnce, isManifest, isStandardInput, nameOfFile } from './documents.js';
import { loadEnvFiles } from './env-scope.js';
import { resolveBase, takeExtends, type Base } from './extends.js';
import type { ConfigFileOptions } from './file-options.js';
import { warnIfBrokenLink } from './missing.js';
import { Search } from './search.js';

/** The entries of one file. */
type FileEntries = readonly Entry[];

/** Keeps each file at its weakest place, so that it lies below all that extend it. */
function onceEach(files: readonly FileEntries[]): FileEntries[] {
  return [...new Set(files.toReversed())].reverse();
}

/** The files of one source, in one fill. */
export class ConfigFiles {
  readonly #options: ConfigFileOptions;
  readonly #request: Request;
  /** Each file that has been read, followed by those that it extends, by its real path. */
  readonly #known = new Map<string, FileEntries[] | undefined>();

  constructor(options: ConfigFileOptions, request: Request) {
    this.#options = options;
    this.#request = request;
  }

  /** The entries of each file, highest precedence first. */
  read(): FileEntries[] {
    const options = this.#options;
    const request = this.#request;
    const { paths: usual = [], merge, search } = options;
    const given = request.named?.paths ?? [];
    // `--no-config` drops the usual files, and those that were named before it.
    const named = given.slice(given.lastIndexOf(NO_FILE) + 1).reverse();
    const readsUsual = merge ? !given.includes(NO_FILE) : given.length === 0;
    const found = readsUsual && search !== undefined ? new Search(search, options, request).files() : [];

    const files = new Set([
      ...named.map((path) => this.#named(path)),
      ...found.map((path) => this.#withBases(path, [])),
    ]);
    for (const path of readsUsual ? usual : []) {
      const own = isInaccessible(path) ? undefined : this.#withBases(path, []);
      files.add(own);
      if (own && !merge) break;
    }
    return onceEach([...files].flatMap((own) => own ?? []));
  }

  #named(path: string): FileEntries[] {
    const options = this.#options;
    const request = this.#request;
    const files = this.#withBases(path, []);
    const lacksKey = isManifest(path, options) && fs().existsSync(realPath(path));
    const reason = lacksKey ? `it has no key "${options.search}"` : 'no such file';
    if (!files)
      request.reporter.report(locationOfFile(path), '', `: ${reason} (named by ${request.named?.label})`);
    return files ?? [[]];
  }

  /**
   * A file and those below it, or `undefined` if it is not there. `chain` has the real paths of those that extend it.
   */
  #withBases(path: string, chain: readonly string[]): FileEntries[] | undefined {
    const real = isStandardInput(path, this.#request) ? path : realPath(path);
    if (this.#known.has(real)) return this.#known.get(real);
    const file = this.#readFile(path);
    const below = file?.bases.map((base) => this.#base(base, [...chain, real])) ?? [];
    const files = file && onceEach([file.entries, ...below.reverse().flat()]);
    this.#known.set(real, files);
    return files;
  }

  #base(base: Base, chain: readonly string[]): FileEntries[] {
    const read = (): FileEntries[] => {
      const path = resolveBase(base);
      if (chain.includes(realPath(path)))
        throw new InputError(`${quote(base.name)} extends this file again, which forms a cycle`);
      if (chain.length >= MAX_NESTING) throw tooDeep('the chain of files');
      const files = this.#withBases(path, chain);
      if (files) return files;
      throw new InputError(`no such file: ${excerpt(path, 300)}`);
    };
    return this.#request.reporter.attempt(base, read) ?? [];
  }

  /** Returns `undefined` if there is no such file. One that cannot be read has no entries, and is reported. */
  #readFile(path: string): { entries: Entry[]; bases: Base[] } | undefined {
    const options = this.#options;
    const request = this.#request;
    const { objects, otherCommands, reporter } = request;
    const expander = options.expand ? new Expander(loadEnvFiles(request).scope()) : undefined;
    const file = { unknownKeys: options.unknownKeys, expander };
    const whole: ParentEntry = { ...UNRANKED, ...locationOfFile(nameOfFile(path, request)), file };
    const result = reporter.attempt(whole, () => {
      const document = readDocumentOnce(path, options, request);
      if (!document) return 'missing';
      const { tree, warnings = [], isData } = document;
      for (const { line, text } of warnings) reporter.warn({ ...whole, line }, '', `: ${text}`);
      const { rest, bases } = options.extends ? takeExtends(tree, whole) : { rest: tree, bases: [] };
      const index = new KeyIndex(objects, otherCommands);
      return {
        entries: isData ? readData(rest, whole, request) : readKeys(rest, whole, { index, reporter }),
        bases,
      };
    });
    if (result !== 'missing') return result ?? { entries: [], bases: [] };
    if (!request.named?.paths.includes(path)) warnIfBrokenLink(whole, reporter);
    return undefined;
  }
}
