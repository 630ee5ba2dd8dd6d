// What yargs has been told about options by `configure`, and about its own, such as `--help`.
import type { Argv } from 'yargs';
import { MASK } from '../../../../text/mask.js';
import { descriptionOf, descriptionsIn, helpSettingsOf } from '../../internals/help.js';
import { registeredIn } from '../../internals/options.js';
import type { Row } from './rows.js';

/** A default that the app was given, as yargs shows it. */
function defaultTextOf(value: unknown): string | undefined {
  if (value === undefined || value === false) return undefined;
  if (typeof value === 'string') return `"${value}"`;
  return typeof value === 'object' ? JSON.stringify(value) : (value as number).toString();
}

/** A row with the last word that `configure` has had on the option `key`. */
export function asConfigured(app: Argv, key: string, row: Row, isSecret: boolean): Row {
  const registered = registeredIn(app);
  const { groups } = helpSettingsOf(app);
  const names = [key, ...(registered.alias[key] ?? [])];
  const hasDefault = Object.hasOwn(registered.default, key);
  const defaultText = !hasDefault
    ? row.defaultText
    : isSecret
      ? MASK
      : defaultTextOf(registered.default[key]);
  return {
    ...row,
    heading:
      Object.keys(groups).find((heading) => names.some((name) => groups[heading]?.includes(name))) ??
      row.heading,
    text: names.map((name) => descriptionOf(app, name)).find((text) => text !== undefined) ?? row.text,
    isHidden: row.isHidden || registered.hiddenOptions.includes(key),
    isRequired: row.isRequired || names.some((name) => name in registered.demandedOptions),
    defaultText: registered.defaultDescription[key] ?? defaultText,
    choices: registered.choices[key] ?? row.choices,
    deprecated:
      key in registered.deprecatedOptions ? (registered.deprecatedOptions[key] ?? true) : row.deprecated,
  };
}

/** The rows of the options that belong to no field, with `--help` last. `isOurs` tells the names that do. */
export function builtInRows(app: Argv, isOurs: (name: string) => boolean): Row[] {
  const { string, number, array, alias, demandedOptions, default: defaults } = registeredIn(app);
  const mainName = (name: string): string =>
    Object.keys(alias).find((key) => alias[key]?.includes(name)) ?? name;
  const keys = new Set([descriptionsIn(app), demandedOptions, defaults].flatMap(Object.keys).map(mainName));
  const rows = [...keys].flatMap((key): Row | [] => {
    const names = [key, ...(alias[key] ?? [])];
    if (names.some(isOurs)) return [];
    const type = number.includes(key)
      ? 'number'
      : string.includes(key) || array.includes(key)
        ? 'string'
        : '';
    const suffix = type && ` <${type}${array.includes(key) ? '...' : ''}>`;
    return asConfigured(app, key, { kind: 'flag', names, suffix, text: '' }, false);
  });
  const isHelp = ({ names }: Row): boolean => names.includes('help');
  return [...rows.filter((row) => !isHelp(row)), ...rows.filter(isHelp)];
}
