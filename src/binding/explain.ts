import { DEFAULT, DefinitionError, UNSET, type Origin } from '../errors.js';
import { formatValue, plainCopy } from '../model/descriptions/shown-values.js';
import { mapWithoutFlags } from '../model/mapping/mapper.js';
import { shared } from '../shared.js';
import { MASK } from '../text/mask.js';
import { isKeyed } from '../values/collections.js';
import { createMasker, maskOrigin, type Masker } from './check/secret-masker.js';
import { isHidden } from './masking.js';
import {
  isPresent,
  isRejected,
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
function rowsInside({ members, section, overridden }: Setting, outer: readonly Origin[]): Explanation[] {
  const allOverridden = [...overridden.map(({ origin }) => origin), ...outer];
  if (section) return explanationsOf(section, allOverridden);
  return [...(members?.values() ?? [])].flatMap((member) => rowsInside(member, allOverridden));
}

function rowsOf(setting: Setting, section: Section, outer: readonly Origin[]): Explanation[] {
  const { field, path, used, overridden, value } = setting;
  const [effective] = used;
  const inherited = effective ? outer : [];
  const lowerOrigins = new Set([...overridden.map(({ origin }) => origin), ...inherited]);
  // A flag that is repeated, or stood for by its shortcuts, does not override itself.
  const isOther = ({ kind, name }: Origin): boolean => kind !== 'flag' || name !== effective?.origin.name;
  const overrides = [...lowerOrigins].filter((origin) => origin.kind !== 'default' && isOther(origin));
  const row = (text: string, source = effective?.origin ?? DEFAULT): Explanation => ({
    path,
    value: text,
    source,
    overrides,
  });
  if (!isPresent(setting, section) && (!effective || effective.isEmpty)) return [row('', UNSET)];
  const isInvalid = isRejected(setting);
  if (!effective && !isInvalid && (value === undefined || value === null)) return [row('', UNSET)];
  // An object that was filled before, and is now a default, may hold an expanded secret.
  const secret = setting.secret || (!effective && isHidden(placeOf(setting, section)));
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
export function explainSection(section: Section, mask: Masker): Explanation[] {
  return explanationsOf(section).map((row) => ({
    ...row,
    source: maskOrigin(mask, row.source),
    overrides: row.overrides.map((origin) => maskOrigin(mask, origin)),
  }));
}

/** For each field of a filled object: its value as parsed, where that came from, and what it overrode. */
export function explain(config: object): Explanation[] {
  const filled = fills.get(config);
  if (filled) return explainSection(filled.section, createMasker(filled.all));
  throw new DefinitionError('explain takes an object that flagfill has filled; call it after parsing');
}

/** A plain copy of an object's settings with its secrets masked. It holds only what JSON can, so any logger takes it. */
export function redact(config: object): Record<string, unknown> {
  return plainCopy(fills.get(config)?.section.model ?? mapWithoutFlags(config, {}), config, isHidden);
}
