// Decides which files a `configFile` reads, and in what order.
import { InputError } from '../../errors.js';
import { MAX_NESTING, theLimit } from '../../limits.js';
import { fs } from '../../node.js';
import { excerpt, quote } from '../../text/echo.js';
import { pairsOf, nestingLimitError } from '../../values/tree.js';
import { isInaccessible, realPath } from '../bytes/read-bytes.js';
import { readData } from '../data/data-source.js';
import { locationOfFile, UNRANKED } from '../entry.js';
import { Expander } from '../env/expander.js';
import type { Document } from '../formats/formats.js';
import { KeyIndex } from '../keys/key-index.js';
import { readKeys } from '../keys/keys.js';
import type { ParentEntry } from '../parts.js';
import { isInWorkingDirectory, markProjectFile } from '../project-files.js';
import { NO_FILE, type FileEntries, type Request } from '../source.js';
import { isManifest, isStandardInput, nameOfFile, readDocumentOnce } from './documents.js';
import { loadEnvFiles } from './env-scope.js';
import { nameOfBase, takeExtends, withoutNameInError, type Base } from './extends.js';
import type { ConfigFileOptions } from './file-options.js';
import { reportIfUnreachable } from './missing.js';
import { resolveBase } from './resolve-base.js';
import { Search } from './search.js';

/** The deepest nesting of files and maps under `extends`. The stack holds several times as many. */
const MAX_CHAIN = 256;

/** How a file was reached. */
interface Trail {
  /** The real paths of the files that extend it, and `''` for each map under `extends` on the way. */
  readonly chain: readonly string[];
  /** Whether it is a project's file, or such a file names or extends it. */
  readonly project?: boolean | undefined;
}

/** Keeps each file at its last position, so that every file that extends it overrides it. */
function keepLastOfEach(files: readonly FileEntries[]): FileEntries[] {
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

  /** Returns the entries of each file, highest precedence first. */
  read(): FileEntries[] {
    const { paths: usual = [], merge, search } = this.#options;
    const given = this.#request.named?.paths ?? [];
    // `--no-config` drops the usual files, and those that were named before it.
    const named = given.slice(given.lastIndexOf(NO_FILE) + 1).reverse();
    const readsUsual = merge ? !given.includes(NO_FILE) : given.length === 0;
    const files = named.map((path): FileEntries[] | undefined => this.#readNamed(path));
    if (readsUsual && search !== undefined)
      files.push(...this.#readFound(new Search(search, this.#options, this.#request)));
    for (const path of readsUsual ? usual : []) {
      const own = isInaccessible(path)
        ? undefined
        : this.#readWithBases(path, { chain: [], project: isInWorkingDirectory(path) });
      if (!own) reportIfUnreachable(locationOfFile(path), this.#request.reporter);
      files.push(own);
      if (own && !merge) break;
    }
    const direct = new Set(files.map((own) => own?.[0]));
    const realPaths = new Map([...this.#known].map(([path, own]) => [own?.[0], path]));
    // A file that is both named and found keeps the precedence of a named one.
    return keepLastOfEach([...new Set(files)].flatMap((own) => own ?? [])).map((entries) => {
      const path = realPaths.get(entries);
      return path === undefined
        ? entries
        : Object.assign(entries, { file: { path, isBase: !direct.has(entries) } });
    });
  }

  #readFound(search: Search): (FileEntries[] | undefined)[] {
    return [
      ...search.findProjectFiles().map((path) => this.#readWithBases(path, { chain: [], project: true })),
      ...search.findUserFiles().map((path) => this.#readWithBases(path, { chain: [] })),
    ];
  }

  #readNamed(path: string): FileEntries[] {
    const files = this.#readWithBases(path, { chain: [], project: this.#request.named?.byProject });
    if (files) return files;
    const reason = this.#lacksKey(path) ? `it has no key "${this.#options.search}"` : 'no such file';
    const { reporter, named } = this.#request;
    reporter.report(locationOfFile(path), '', `: ${reason} (named by ${named?.label})`);
    return [[]];
  }

  /** Whether a file that gave no settings is a manifest that exists. */
  #lacksKey(path: string): boolean {
    return isManifest(path, this.#options) && fs().existsSync(realPath(path));
  }

  /**
   * Reads a file and those that it extends. Returns `undefined` if it does not exist, and reports one that is invalid.
   */
  #readWithBases(path: string, { chain, project }: Trail): FileEntries[] | undefined {
    const options = this.#options;
    const request = this.#request;
    const real = isStandardInput(path, request) ? path : realPath(path);
    if (this.#known.has(real)) return this.#known.get(real);
    const expander = options.expand ? new Expander(loadEnvFiles(request).scope()) : undefined;
    const file = {
      unknownKeys: options.unknownKeys,
      expander,
      lacksExpand: options.expand === undefined,
      allowsExtends: Boolean(options.extends),
    };
    const whole: ParentEntry = { ...UNRANKED, ...locationOfFile(nameOfFile(path, request)), file };
    if (project) markProjectFile(whole.origin);
    const result = request.reporter.attempt(whole, () => {
      const document = readDocumentOnce(path, options, request);
      return document ? this.#readDocument(document, whole, { chain: [...chain, real], project }) : 'missing';
    });
    const files = result === 'missing' ? undefined : (result ?? [[]]);
    this.#known.set(real, files);
    return files;
  }

  #readDocument({ tree, warnings = [], isData }: Document, whole: ParentEntry, trail: Trail): FileEntries[] {
    const request = this.#request;
    const { objects, otherCommands, reporter } = request;
    for (const { line, text } of warnings) reporter.warn({ ...whole, line }, '', `: ${text}`);
    const { rest, bases } = this.#options.extends ? takeExtends(tree, whole) : { rest: tree, bases: [] };
    const entries = isData
      ? readData(rest, whole, request)
      : readKeys(rest, whole, { index: new KeyIndex(objects, otherCommands), reporter });
    const readBase = (base: Base): FileEntries[] => {
      if (trail.chain.length >= MAX_CHAIN)
        throw new InputError(`it nests deeper than ${theLimit(MAX_CHAIN)} files and maps`);
      if (!pairsOf(base.tree)) return this.#readBaseFile(base, trail);
      return this.#readDocument({ tree: base.tree, isData }, whole, {
        ...trail,
        chain: [...trail.chain, ''],
      });
    };
    // A file that is one string may hold a token. A manifest's key does not.
    const mayBeSecret = typeof tree === 'string' && !isManifest(whole.origin.name, this.#options);
    const read = (base: Base): FileEntries[] =>
      mayBeSecret ? withoutNameInError(() => readBase(base)) : readBase(base);
    const below = bases.map((base) => reporter.attempt(base, () => read(base)) ?? []);
    return keepLastOfEach([entries, ...below.reverse().flat()]);
  }

  #readBaseFile(base: Base, trail: Trail): FileEntries[] {
    const { scripts, search } = this.#options;
    const name = nameOfBase(base, this.#options);
    const path = resolveBase(name, base.origin.name, Boolean(scripts));
    if (trail.chain.includes(realPath(path)))
      throw new InputError(`${quote(name)} extends this file again, which forms a cycle`);
    if (trail.chain.filter(Boolean).length >= MAX_NESTING) throw nestingLimitError('the chain of files');
    const files = this.#readWithBases(path, trail);
    if (files) return files;
    throw new InputError(
      this.#lacksKey(path)
        ? `${excerpt(path, 300)} has no key "${search}"`
        : `no such file: ${excerpt(path, 300)}`,
    );
  }
}
