// Replaces yargs in the ESM build, under Node. Most of the time that importing yargs 18 takes goes to a help layout
// that `parse` and `run` never use. This builds the whole of yargs from its own factory, but loads its platform shim
// only if yargs needs a member that ours lacks.
import type { Argv } from 'yargs';
import { fs, modules, paths, urls } from '../../../node.js';

type CreateYargs = (args: readonly string[], cwd: string) => Argv;
type Members = Record<string, unknown>;
type Translator = Record<'__' | '__n' | 'setLocale' | 'updateLocale', (...args: unknown[]) => unknown>;

function withFallback(ours: Members, theirs: () => unknown): Members {
  return new Proxy(ours, { get: (_, key: string) => (key in ours ? ours : (theirs() as Members))[key] });
}

/** The translations are read only when a message needs them. */
function createTranslator(create: () => Translator, theirs: () => unknown): Members {
  let translator: Translator | undefined;
  let locale: unknown = 'en';
  const forward =
    (name: keyof Translator) =>
    (...args: unknown[]): unknown => {
      translator ??= create();
      translator.setLocale(locale);
      return translator[name](...args);
    };
  const setLocale = (given: unknown): void => void (locale = given);
  const ours = { __: forward('__'), __n: forward('__n'), updateLocale: forward('updateLocale'), setLocale };
  return withFallback({ ...ours, getLocale: () => locale }, theirs);
}

function createShim(root: string, load: (name: string) => unknown): Members {
  const theirs = (): Members => (load('./lib/platform-shims/esm.mjs') as { default: Members }).default;
  const directory = paths().join(root, 'locales');
  const createY18n = (): Translator =>
    (load('y18n') as (options: object) => Translator)({ directory, updateFiles: false });
  const notStrictEqual = (...args: unknown[]): unknown =>
    Object.is(args[0], args[1]) &&
    (theirs().assert as Record<string, CallableFunction>).notStrictEqual?.(...args);
  const ours = {
    assert: withFallback({ notStrictEqual }, () => theirs().assert),
    findUp: load('escalade/sync'),
    getEnv: (name: string) => process.env[name],
    getProcessArgvBin: () =>
      process.versions.electron ? (theirs().getProcessArgvBin as () => unknown)() : process.argv[1],
    mainFilename: root.slice(0, Math.max(root.lastIndexOf('node_modules'), 0)) || process.cwd(),
    Parser: load('yargs-parser'),
    path: paths(),
    // `createApp` sets the width of help itself.
    process: withFallback(
      { argv: () => process.argv, execPath: () => process.execPath, stdColumns: null },
      () => theirs().process,
    ),
    readFileSync: fs().readFileSync,
    require: load,
    y18n: createTranslator(createY18n, () => theirs().y18n),
  };
  return withFallback(ours, theirs);
}

function loadYargs(): CreateYargs {
  const main = urls().fileURLToPath(import.meta.resolve('yargs'));
  const load = modules().createRequire(main);
  const root = paths().dirname(main);
  try {
    const { version } = load('./package.json') as { version: string };
    if (version.startsWith('18.') && fs().existsSync(paths().join(root, 'lib/platform-shims/esm.mjs'))) {
      const { YargsFactory } = load('./build/lib/yargs-factory.js') as {
        YargsFactory: (shim: Members) => CreateYargs;
      };
      return YargsFactory(createShim(root, load));
    }
  } catch {
    // This yargs has moved its files, or `load` is Jest's, which cannot require an ES module before Node 24.9.
  }
  const plain = new (modules().Module)(main).require(main) as CreateYargs | { default: CreateYargs };
  return typeof plain === 'function' ? plain : plain.default;
}

let create: CreateYargs | undefined;
try {
  // Node cannot require a module while an `import()` of it is under way, so this does not wait for the first call.
  create = loadYargs();
} catch {
  // Such an `import()` may have finished by then.
}

export default function yargs(args: readonly string[], cwd: string): Argv {
  create ??= loadYargs();
  return create(args, cwd);
}
