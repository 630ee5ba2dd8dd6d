import { DEFAULT, DefinitionError, UNSET, type Origin } from '../errors.js';
import { formatValue, plainCopy } from '../model/descriptions/shown-values.js';
import { mapWithoutFlags } from '../model/mapping/mapper.js';
import { shared } from '../shared.js';
import { MASK } from '../text/mask.js';
import { isKeyed } from '../values/collections.js';
import { censorFor, censorOrigin, type Censor } from './check/secret-masker.js';
import { isHidden } from './masking.js';
import {
  isPresent,
  isRefused,
  placeOf,
  sectionsIn,
  withMembers,
  type Section,
  type Setting,
} from './setting.js';

/** Why a field has its value. */
export interface Explanation {
  /** The field, such as `remote.auth.userName`. */
  readonly path: string;
  /** As a user would type it; masked for a secret, and empty if unset. */
  readonly value: string;
  /** The source that won. */
  readonly source: Origin;
  /** The sources that also gave it and lost, the strongest first. */
  readonly overrides: readonly Origin[];
}

/** The section of each object, and all that were filled with it. */
const fills = shared('fills', () => new WeakMap<object, { section: Section; all: readonly Section[] }>());

export function remember(section: Section, all: readonly Section[]): void {
  fills.set(section.model.target, { section, all });
}

/** The rows of the objects in a setting. What lost to an object, or to its collection, is overridden by its fields. */
function rowsInside({ members, section, lost }: Setting, outer: readonly Origin[]): Explanation[] {
  const overridden = [...lost.map(({ origin }) => origin), ...outer];
  if (section) return explanationsOf(section, overridden);
  return [...(members?.values() ?? [])].flatMap((member) => rowsInside(member, overridden));
}

function rowsOf(setting: Setting, section: Section, outer: readonly Origin[]): Explanation[] {
  const { field, path, used, lost, value } = setting;
  const [winner] = used;
  const inherited = winner ? outer : [];
  const losers = new Set([...lost.map(({ origin }) => origin), ...inherited]);
  // A flag that is repeated, or stood for by its shortcuts, does not override itself.
  const isOther = ({ kind, name }: Origin): boolean => kind !== 'flag' || name !== winner?.origin.name;
  const overrides = [...losers].filter((origin) => origin.kind !== 'default' && isOther(origin));
  const row = (text: string, source = winner?.origin ?? DEFAULT): Explanation => ({
    path,
    value: text,
    source,
    overrides,
  });
  if (!isPresent(setting, section) && (!winner || winner.isEmpty)) return [row('', UNSET)];
  const isInvalid = isRefused(setting);
  if (!winner && !isInvalid && (value === undefined || value === null)) return [row('', UNSET)];
  // An object that was filled before, and is now a default, may hold an expanded secret.
  const secret = setting.secret || (!winner && isHidden(placeOf(setting, section)));
  // The paths in a secret map would tell its keys.
  const hasRows =
    sectionsIn(setting).length > 0 && !(secret && withMembers(setting).some(({ type }) => isKeyed(type)));
  const rows = hasRows ? rowsInside(setting, inherited) : [];
  if (isInvalid) return [row('[invalid]'), ...rows];
  return hasRows ? rows : [row(secret ? MASK : formatValue(value, field))];
}

/** A row for each field. One that holds objects has the rows of their fields instead. */
function explanationsOf(section: Section, outer: readonly Origin[] = []): Explanation[] {
  return section.settings.flatMap((setting) => rowsOf(setting, section, outer));
}

/** The rows of one of the program's objects, as they may be shown. */
export function explainSection(section: Section, censor: Censor): Explanation[] {
  return explanationsOf(section).map((row) => ({
    ...row,
    source: censorOrigin(censor, row.source),
    overrides: row.overrides.map((origin) => censorOrigin(censor, origin)),
  }));
}

/** For each field of a filled object: its value as parsed, where that came from, and what it overrode. */
export function explain(config: object): Explanation[] {
  const filled = fills.get(config);
  if (filled) return explainSection(filled.section, censorFor(filled.all));
  throw new DefinitionError('explain takes an object that flagfill has filled; call it after parsing');
}

/** A plain copy of an object's settings with its secrets masked. It holds only what JSON can, so any logger takes it. */
export function redact(config: object): Record<string, unknown> {
  return plainCopy(fills.get(config)?.section.model ?? mapWithoutFlags(config, {}), config, isHidden);
}
