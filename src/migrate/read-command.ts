// Reads a yargs command module.
import type { Argv, Options } from 'yargs';
import { splitNames } from '../model/names/naming.js';
import type { PlannedOptions } from './plan.js';
import { readApp, type DeclaredApp } from './read-app.js';

/** The parts of a yargs command module that `fromYargs` reads. */
export interface CommandToMove {
  readonly command?: string | readonly string[] | undefined;
  readonly aliases?: string | readonly string[] | undefined;
  readonly describe?: string | false | undefined;
  readonly description?: string | false | undefined;
  readonly desc?: string | false | undefined;
  readonly deprecated?: string | boolean | undefined;
  readonly builder?: Readonly<Record<string, Options>> | ((app: never) => unknown) | undefined;
  readonly middlewares?: readonly unknown[] | undefined;
}

export interface DeclaredCommand extends DeclaredApp {
  readonly name: string;
  /** The options of `@Command`. */
  readonly options: PlannedOptions;
  /** The positional arguments in order. Each is in `table`. */
  readonly arguments: readonly string[];
  /** The methods, other than those that declare options, that the builder calls. */
  readonly calls: readonly string[];
}

export function isCommandModule(given: unknown): given is CommandToMove {
  const first: unknown = [(given as CommandToMove | undefined)?.command].flat()[0];
  return typeof given === 'object' && typeof first === 'string';
}

const DECLARING =
  'option options positional alias array boolean choices count default defaults demandOption deprecateOption describe group hide nargs number requiresArg string';

/** Notes the methods that are called on an app, also in a chain. */
function noteCalls(app: Argv, calls: Set<string>): Argv {
  const noting: Argv = new Proxy(app, {
    get(_, name: string) {
      const member: unknown = Reflect.get(app, name);
      if (typeof member !== 'function') return member;
      return (...args: unknown[]) => {
        if (!DECLARING.split(' ').includes(name)) calls.add(name);
        const result: unknown = Reflect.apply(member, app, args);
        return result === app ? noting : result;
      };
    },
  });
  return noting;
}

export function readCommand(module: CommandToMove): DeclaredCommand {
  const { builder = {}, deprecated, middlewares } = module;
  const calls = new Set(middlewares?.length ? ['middleware'] : []);
  const app = readApp(
    typeof builder === 'function' ? (each) => builder(noteCalls(each, calls) as never) : builder,
  );
  const [usage = '', ...others] = [module.command ?? [], module.aliases ?? []].flat();
  const [name = '', ...words] = usage.trim().split(/\s+(?![^[]*]|[^<]*>)/);
  const table = new Map(app.table);
  const positionals = words.map((word, i) => {
    const [key = '', ...aliases] = word.replace(/\.{2,}|[\s[\]<>]/g, '').split('|');
    const declared = table.get(key) ?? {};
    const array = i === words.length - 1 && /\.+[\]>]/.test(word);
    const alias = [...aliases, ...splitNames(declared.alias)];
    const demandOption = !word.startsWith('[');
    table.set(key, {
      ...declared,
      ...(table.has(key) && { describe: declared.describe ?? '' }),
      group: undefined,
      alias,
      array,
      demandOption,
    });
    return key;
  });
  const describe =
    [module.describe, module.description, module.desc].find((text) => text !== undefined) ?? false;
  const aliases = others.map((each) => each.split(' ')[0] ?? '');
  const options = {
    name,
    aliases: aliases.length > 0 ? aliases : undefined,
    describe: describe || undefined,
    hidden: describe === false || undefined,
    deprecated: deprecated || undefined,
  };
  // An option that only `.positional()` names is an ordinary one.
  return { ...app, table, positionals: new Set(), name, options, arguments: positionals, calls: [...calls] };
}
