// What an app has been told about its help, and the places where it writes that.
import type { Argv } from 'yargs';
import { internalsOf, type ListedCommand } from './members.js';
import { registeredIn } from './options.js';

/** One of yargs' own texts in the app's locale. */
export function translated(app: Argv, text: string, ...values: string[]): string {
  return registeredIn(app).__?.(text, ...values) ?? text;
}

/** The program's name as help has it. */
export function scriptName(app: Argv): string {
  const { $0, customScriptName } = internalsOf(app).instance;
  return customScriptName ? $0 : $0.replace(/^.*[\\/]/, '');
}

/** The program as a completion script must call it. */
export function scriptPath(app: Argv): string {
  const { $0 } = internalsOf(app).instance;
  return /\.[cm]?js$/.test($0) && !$0.startsWith('/') ? `./${$0}` : $0;
}

/** The help text of each option, as it was given. */
export function descriptionsIn(app: Argv): Record<string, string | undefined> {
  return internalsOf(app).usage.getDescriptions();
}

/** Starts the descriptions that yargs translates only when it writes help, such as that of `--help`. */
const UNTRANSLATED = '__yargsString__:';

/** The help text of one option, as it is shown. */
export function descriptionOf(app: Argv, key: string): string | undefined {
  const text = descriptionsIn(app)[key];
  return text?.startsWith(UNTRANSLATED) ? translated(app, text.slice(UNTRANSLATED.length)) : text;
}

/** Puts a line into help for something that is no option. */
export function describeOnly(
  app: Argv,
  key: string,
  help: { describe: string; defaultDescription?: string },
): void {
  descriptionsIn(app)[key] = help.describe;
  registeredIn(app).defaultDescription[key] = help.defaultDescription;
}

/** What `.usage()`, `.command()`, `.group()` and the like have said at the current level of commands. */
export interface HelpSettings {
  readonly usages: readonly string[];
  readonly commands: readonly ListedCommand[];
  /** The keys under each heading. */
  readonly groups: Readonly<Record<string, readonly string[]>>;
  readonly hidesTags: boolean;
  /** Whether the user has given the flag of `.showHidden()`. */
  readonly showsHidden: boolean;
}

export function helpSettingsOf(app: Argv): HelpSettings {
  const { instance, methods, usage } = internalsOf(app);
  return {
    usages: usage.getUsage().map((parts) => parts.filter(Boolean).join('\n\n')),
    commands: usage.getCommands(),
    groups: instance.getGroups(),
    hidesTags: methods.getUsageConfiguration()['hide-types'] === true,
    showsHidden: Boolean(app.parsed && app.parsed.argv[registeredIn(app).showHiddenOpt ?? '']),
  };
}

/** Whether the app has neither a `usage()` nor a command, so that its help would start without a usage line. */
export function lacksUsageLine(app: Argv): boolean {
  const { usage, commands } = internalsOf(app);
  return usage.getUsage().length + commands.getCommands().length === 0;
}

/** Stands for the heading of positionals until help is written. */
export const POSITIONALS = '\0positionals';

/** Has that heading translated when help or completion asks for the groups. */
export function translatePositionals(app: Argv): void {
  const { instance } = internalsOf(app);
  const getGroups = instance.getGroups.bind(instance);
  instance.getGroups = () => {
    const groups: Record<string, string[]> = {};
    for (const [name, keys] of Object.entries(getGroups())) {
      const heading = name === POSITIONALS ? translated(app, 'Positionals:') : name;
      groups[heading] = [...(groups[heading] ?? []), ...keys];
    }
    return groups;
  };
}

/** Has `wrapper` make the help text. `render` gives yargs' own, and `width` is where that wraps, if it does. */
export function aroundHelp(app: Argv, wrapper: (render: () => string, width: number | null) => string): void {
  const { usage } = internalsOf(app);
  const render = usage.help.bind(usage);
  usage.help = () => wrapper(render, usage.getWrap());
}

/** Calls `listener` before the version is printed. */
export function beforeVersion(app: Argv, listener: () => void): void {
  const { usage } = internalsOf(app);
  const show = usage.showVersion.bind(usage);
  usage.showVersion = (level) => {
    listener();
    show(level);
  };
}

/** Passes each call of a documented method through `wrapper`. yargs' own calls of it go there too. */
export function aroundMethod(
  app: Argv,
  name: 'getHelp' | 'showHelp' | 'example' | 'epilogue',
  wrapper: (call: () => unknown, args: readonly unknown[]) => unknown,
): void {
  const method = (app[name] as (...args: unknown[]) => unknown).bind(app);
  Reflect.set(app, name, (...args: unknown[]) => wrapper(() => method(...args), args));
}
