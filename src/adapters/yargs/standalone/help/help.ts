// Help under `parse` and `run`. yargs writes it, from parts that are put together here when it is asked for. Whatever
// `configure` has said of an option stays.
import type { Argv } from 'yargs';
import type { Model } from '../../../../model/model.js';
import { MASK } from '../../../../text/mask.js';
import {
  enteredCommands,
  helpPartsOf,
  parserSettings,
  registeredIn,
  translated,
  withHelpParts,
  withOptions,
  type HelpParts,
  type Registered,
} from '../../internals.js';
import type { FieldOption } from '../../options/field-options.js';
import { layOut } from './layout.js';
import { markedDescription, markedProse, NEGATABLE } from './marks.js';
import { rowsOf, type Row } from './rows.js';

/** An object that help lists, and how many command words lead to it. */
export interface Described {
  readonly model: Model;
  readonly flags: readonly FieldOption[];
  readonly depth: number;
}

/** A row, and whether it is of a command above the one that is described. */
type Listed = Row & { readonly isInherited: boolean };

const GLOBAL = 'Global options:';

/** The options of yargs itself, and those that `configure` has added. */
function otherRows(
  app: Argv,
  ours: readonly Row[],
  { descriptions }: HelpParts,
  isInherited: boolean,
): Listed[] {
  const { string, number, array, alias } = registeredIn(app);
  const taken = new Set([...ours.map(({ key }) => key), ...Object.values(alias).flat()]);
  const keys = [
    ...new Set(
      Object.keys(descriptions).map(
        (key) => Object.keys(alias).find((name) => alias[name]?.includes(key)) ?? key,
      ),
    ),
  ];
  const typeOf = (key: string): string | undefined =>
    number.includes(key) ? 'number' : string.includes(key) || array.includes(key) ? 'string' : undefined;
  const rows = keys
    .filter((key) => !taken.has(key))
    .map((key): Listed => {
      const text = [key, ...(alias[key] ?? [])].map((name) => descriptions[name]).find(Boolean) ?? '';
      const placeholder = typeOf(key) ? ` <${typeOf(key)}${array.includes(key) ? '...' : ''}>` : '';
      const shown = text.startsWith('__yargs') ? translated(app, text) : text;
      return {
        key,
        kind: 'flag',
        heading: undefined,
        placeholder,
        isNegatable: false,
        text: shown,
        isHidden: false,
        isInherited,
      };
    });
  const isHelp = ({ key }: Row): boolean => [key, ...(alias[key] ?? [])].includes('help');
  return [...rows.filter((row) => !isHelp(row)), ...rows.filter(isHelp)];
}

/** A command's positionals and own options, then its titled groups, the fields of its items, and what it inherits. */
function groupsOf(app: Argv, rows: readonly Listed[], declared: HelpParts['groups']): HelpParts['groups'] {
  const headingOf = ({ key, kind, heading, isInherited }: Listed): string => {
    if (kind === 'positional') return translated(app, 'Positionals:');
    const configured = Object.keys(declared).find((name) => declared[name]?.includes(key));
    return configured ?? heading ?? translated(app, isInherited ? GLOBAL : 'Options:');
  };
  const placeOf = (row: Listed): number => {
    const isPlain = [translated(app, 'Options:'), translated(app, GLOBAL)].includes(headingOf(row));
    const place = row.kind === 'positional' ? 0 : isPlain ? 1 : row.kind === 'flag' ? 2 : 3;
    return place + (row.isInherited ? 4 : 0);
  };
  const groups: Record<string, string[]> = {};
  const sorted = rows.map((row) => ({ row, place: placeOf(row) })).sort((a, b) => a.place - b.place);
  for (const { row } of sorted) (groups[headingOf(row)] ??= []).push(row.key);
  return groups;
}

/** What yargs makes its tags of. It gets no types, since each placeholder says its own. */
function tagsOf(app: Argv, rows: readonly Row[], secrets: ReadonlySet<string>): Partial<Registered> {
  const registered = registeredIn(app);
  const by = <T>(valueOf: (row: Row) => T | undefined | false): Record<string, T> =>
    Object.fromEntries(rows.flatMap((row) => (valueOf(row) ? [[row.key, valueOf(row) as T]] : [])));
  const hasDefault = (key: string): boolean => Object.hasOwn(registered.default, key);
  const defaultText = ({ key, defaultText: own }: Row): string | undefined =>
    !hasDefault(key) ? own : secrets.has(key) ? MASK : undefined;
  return {
    ...{ boolean: [], count: [], string: [], number: [], array: [], normalize: [] },
    default: Object.fromEntries(Object.entries(registered.default).filter(([, value]) => value !== false)),
    defaultDescription: { ...by(defaultText), ...registered.defaultDescription },
    demandedOptions: { ...by(({ isRequired }) => isRequired && 'required'), ...registered.demandedOptions },
    deprecatedOptions: { ...by(({ deprecated }) => deprecated), ...registered.deprecatedOptions },
    choices: { ...by(({ choices }) => choices), ...registered.choices },
    hiddenOptions: [...registered.hiddenOptions, ...Object.keys(by(({ isHidden }) => isHidden))],
  };
}

/** A list of commands has only the first paragraph of each. */
function summaryOf(text: string): string {
  const [first = ''] = text.trim().split(/\n\s*\n/);
  return first.replace(/\s+/g, ' ');
}

function partsOf(
  app: Argv,
  rows: readonly Listed[],
  { usages, commands, descriptions, groups }: HelpParts,
): HelpParts {
  const describe = ({ key, text, placeholder, isNegatable }: Row): [string, string] => {
    const configured = descriptions[key]?.startsWith('__yargs') ? undefined : descriptions[key];
    return [key, markedDescription(configured ?? text, isNegatable ? NEGATABLE : placeholder)];
  };
  return {
    usages: usages.map(([text, description]) => [markedProse(text), markedProse(description)]),
    commands: commands.map(([name, text, ...rest]) => [name, markedDescription(summaryOf(text)), ...rest]),
    descriptions: Object.fromEntries(rows.map(describe)),
    groups: groupsOf(app, rows, groups),
  };
}

/** The help of the command that yargs has reached. `hasShortHelp` says whether `-h` is free to mean `--help`. */
export function helpText(
  app: Argv,
  objects: readonly Described[],
  hasShortHelp: boolean,
  render: () => string,
  width: number | null,
): string {
  const negation = parserSettings(app)['negation-prefix'] ?? 'no-';
  const depth = enteredCommands(app).length;
  const ours = objects.flatMap((object): Listed[] => {
    const isInherited = object.depth < depth;
    const rows = rowsOf(object.model, object.flags, negation).map((row) => ({ ...row, isInherited }));
    return rows.filter(({ kind }) => !isInherited || kind !== 'positional');
  });
  const given = helpPartsOf(app);
  const rows = [...ours, ...otherRows(app, ours, given, depth > 0)];
  const secrets = new Set(
    objects.flatMap(({ flags }) => flags.filter(({ field }) => field.secret).map(({ name }) => name)),
  );
  const { alias } = registeredIn(app);
  const options = {
    ...tagsOf(app, rows, secrets),
    alias: hasShortHelp ? { ...alias, help: [...(alias.help ?? []), 'h'] } : alias,
  };
  try {
    app.wrap(null);
    return layOut(
      withHelpParts(app, partsOf(app, rows, given), () => withOptions(app, options, render)),
      width ?? Infinity,
      negation,
    );
  } finally {
    app.wrap(width);
  }
}

/** As wide as the terminal, up to 120 columns, and 80 in a pipe. */
export function helpWidth(): number {
  const { isTTY, columns } = process.stdout;
  return isTTY && columns > 0 ? Math.min(columns, 120) : 80;
}
