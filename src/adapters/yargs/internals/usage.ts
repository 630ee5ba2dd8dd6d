// Reads an app's help settings, and hooks into the rendering of help.
import type { Argv } from 'yargs';
import type { HelpSettings } from '../../../arguments/yargs-view.js';
import { MASK } from '../../../text/mask.js';
import { internalsOf, registeredIn, withOptions } from './access.js';
import { lastArgument, recordedCalls } from './calls.js';
import { noOptions, parseAgain, parserSettings } from './parser.js';

/** One of yargs' own texts in the app's locale. yargs provides the translations only after it has parsed. */
export function translated(app: Argv, text: string, ...values: string[]): string {
  if (!registeredIn(app).__) programOf(app);
  return registeredIn(app).__?.(text, ...values) ?? text;
}

/** The name that was passed to `.scriptName()`, or else the path of the script. */
function programOf(app: Argv): string {
  return String(parseAgain(app, noOptions(), {}, []).$0);
}

/** The program's name, for help. */
export function scriptName(app: Argv): string {
  return (lastArgument(app, 'scriptName') as string | undefined) ?? programOf(app).replace(/^.*[\\/]/, '');
}

/** How a completion script must call the program. */
export function scriptPath(app: Argv): string {
  const path = programOf(app);
  return /\.[cm]?js$/.test(path) && !path.startsWith('/') ? `./${path}` : path;
}

/** The help text of each option, as it was given. */
export function descriptionsIn(app: Argv): Record<string, string | undefined> {
  return internalsOf(app).usage.getDescriptions();
}

/** The keys that yargs would list in help, including aliases. */
export function listedKeys(app: Argv): string[] {
  const { demandedOptions, default: defaults } = registeredIn(app);
  return [descriptionsIn(app), demandedOptions, defaults].flatMap(Object.keys);
}

export function helpSettingsOf(app: Argv): HelpSettings {
  const { usage } = internalsOf(app);
  const configuration = lastArgument(app, 'usageConfiguration') as { 'hide-types'?: boolean } | undefined;
  const flag = lastArgument(app, 'showHidden');
  return {
    usages: usage.getUsage().map((parts) => parts.filter(Boolean).join('\n\n')),
    sortsCommands: parserSettings(app)['sort-commands'] === true,
    listedNames: listedKeys(app),
    // Given an array, yargs calls `example` again for each item.
    examples: recordedCalls(app, 'example').flatMap(([line, description = '']) =>
      typeof line === 'string' ? [[line, description as string] as const] : [],
    ),
    epilogues: recordedCalls(app, 'epilogue').map(([text]) => text as string),
    hidesTags: configuration?.['hide-types'] === true,
    showsHidden: Boolean(app.parsed && app.parsed.argv[typeof flag === 'string' ? flag : 'show-hidden']),
  };
}

/** Whether the app has neither a `usage()` nor a command, so that its help would start without a usage line. */
export function lacksUsageLine(app: Argv): boolean {
  const { usage, commands } = internalsOf(app);
  return usage.getUsage().length + commands.getCommands().length === 0;
}

/** Adds a line to help without declaring an option. */
export function describeOnly(
  app: Argv,
  key: string,
  help: { describe: string; defaultDescription?: string },
): void {
  descriptionsIn(app)[key] = help.describe;
  registeredIn(app).defaultDescription[key] = help.defaultDescription;
}

/** The data from which yargs renders the tags of one option. */
export interface HelpTags {
  readonly type: 'string' | 'number' | 'boolean' | 'count' | 'array' | undefined;
  readonly isRequired: boolean;
  readonly isHidden?: boolean;
  readonly choices: readonly unknown[] | undefined;
  readonly default?: unknown;
  readonly defaultDescription?: string;
  /** Whether to hide a default or choices that the app itself has given the option. */
  readonly isSecret: boolean;
}

/** Renders help while options have these tags. They cannot stay on the app, because yargs would also parse by them. */
export function withTags(app: Argv, tagsByKey: ReadonlyMap<string, HelpTags>, render: () => string): string {
  const registered = registeredIn(app);
  const others = (keys: readonly string[]): string[] => keys.filter((key) => !tagsByKey.has(key));
  const shown = {
    string: others(registered.string),
    number: others(registered.number),
    boolean: others(registered.boolean),
    count: others(registered.count),
    array: others(registered.array),
    hiddenOptions: registered.hiddenOptions.filter((key) => tagsByKey.get(key)?.isHidden === undefined),
    demandedOptions: { ...registered.demandedOptions },
    choices: { ...registered.choices },
    default: { ...registered.default },
    defaultDescription: { ...registered.defaultDescription },
  };
  for (const [key, tags] of tagsByKey) {
    if (tags.type) shown[tags.type].push(key);
    if (tags.isHidden) shown.hiddenOptions.push(key);
    if (tags.isRequired) shown.demandedOptions[key] = undefined;
    if (tags.choices) shown.choices[key] = tags.choices;
    if (tags.isSecret) delete shown.choices[key];
    if (shown.default[key] !== undefined) {
      if (tags.isSecret) shown.defaultDescription[key] = MASK;
    } else {
      if (tags.default !== undefined) shown.default[key] = tags.default;
      shown.defaultDescription[key] ??= tags.defaultDescription;
    }
  }
  return withOptions(app, shown, render);
}

/** Renders help while some descriptions are under other keys. `renamed` has the new key for each old one. */
export function withRenamedKeys(
  app: Argv,
  renamed: ReadonlyMap<string, string>,
  render: () => string,
): string {
  const tables = [descriptionsIn(app), registeredIn(app).defaultDescription];
  const move = (from: string, to: string): void => {
    for (const table of tables) {
      table[to] = table[from];
      delete table[from];
    }
  };
  for (const [from, to] of renamed) move(from, to);
  try {
    return render();
  } finally {
    for (const [from, to] of renamed) move(to, from);
  }
}

/** The keys that are under any heading. */
export function groupedKeys(app: Argv): Set<string> {
  return new Set(Object.values(internalsOf(app).instance.getGroups()).flat());
}

/** Passes the app's headings, each with its keys, through `change` whenever help or completion asks for them. */
export function aroundGroups(
  app: Argv,
  change: (groups: Record<string, string[]>) => Record<string, string[]>,
): void {
  const { instance } = internalsOf(app);
  const getGroups = instance.getGroups.bind(instance);
  instance.getGroups = () => change(getGroups());
}

/** A placeholder for the heading of positional arguments, which is translated when help is rendered. */
export const POSITIONALS = '\0positionals';

/**
 * Lets `wrapper` produce the help text. `render` returns yargs' own text, and `width` is the column at which yargs
 * wraps.
 */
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
