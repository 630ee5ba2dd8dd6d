// Help rows for what `configure` declared, and for yargs' own options such as `--help`.
import { MASK } from '../../text/mask.js';
import type { YargsView } from '../../arguments/yargs-view.js';
import type { Row } from './rows.js';

/** A default that the app was given, as yargs shows it. */
function defaultTextOf(value: unknown): string | undefined {
  if (value === undefined || value === false) return undefined;
  if (typeof value === 'string') return `"${value}"`;
  return typeof value === 'object' ? JSON.stringify(value) : (value as number).toString();
}

/** Applies the help settings that `configure` made for the option `key`. */
export function applyConfiguredHelp(view: YargsView, key: string, row: Row, isSecret: boolean): Row {
  const option = view.definitionOf(key);
  const configuredDefault = isSecret ? MASK : defaultTextOf(option.default);
  return {
    ...row,
    heading: option.group ?? row.heading,
    text: option.describe ?? row.text,
    isHidden: row.isHidden || option.hidden,
    isRequired: row.isRequired || option.demandOption !== false,
    defaultText: option.defaultDescription ?? ('default' in option ? configuredDefault : row.defaultText),
    choices: isSecret ? undefined : (option.choices ?? row.choices),
    deprecated: option.deprecated || row.deprecated,
  };
}

/**
 * The rows of the options that do not belong to a field, with `--help` last. `isOurs` identifies the names of fields.
 */
export function builtInRows(view: YargsView, isOurs: (name: string) => boolean): Row[] {
  const declared = new Map(view.options().map((option) => [option.name, option]));
  const aliases = view.aliasLists();
  const mainName = (name: string): string => aliases.find((list) => list.includes(name, 1))?.[0] ?? name;
  const rows = [...new Set(view.helpSettings().listedNames.map(mainName))].flatMap((key): Row | [] => {
    const names = [key, ...view.definitionOf(key).alias];
    if (names.some(isOurs)) return [];
    const { type, isArray } = declared.get(key) ?? {};
    const placeholder = type === 'number' || type === 'string' ? type : isArray ? 'string' : '';
    const suffix = placeholder && ` <${placeholder}${isArray ? '...' : ''}>`;
    return applyConfiguredHelp(view, key, { kind: 'flag', names, suffix, text: '' }, false);
  });
  const isHelp = ({ names }: Row): boolean => names.includes('help');
  return [...rows.filter((row) => !isHelp(row)), ...rows.filter(isHelp)];
}
