import { DEFAULT, DefinitionError, UNSET, type Origin } from '../errors.js';
import { formatValue } from '../model/descriptions/shown-values.js';
import { shared } from '../shared.js';
import { MASK } from '../text/mask.js';
import { isKeyed } from '../values/collections.js';
import { Masker } from './secrets/masker.js';
import { isHidden } from './secrets/hidden.js';
import {
  isPresent,
  isRejected,
  placeOf,
  sectionsIn,
  withMembers,
  type Section,
  type Setting,
} from './setting.js';

/** The value of one field and where it came from. */
export interface Explanation {
  /** The field, such as `remote.auth.userName`. */
  readonly path: string;
  /** The value as a user would type it. It is masked for a secret, and empty if the field is not set. */
  readonly value: string;
  /** The source that supplied the value. */
  readonly source: Origin;
  /** The other sources that set the field and were overridden, highest precedence first. */
  readonly overrides: readonly Origin[];
}

/** The section of a filled object, and all the sections that were filled in the same parse. */
interface Filled {
  readonly section: Section;
  readonly all: readonly Section[];
}

const fills = shared('fills', () => new WeakMap<object, Filled>());

export function findFill(object: object): Filled | undefined {
  return fills.get(object);
}

export function rememberFill(section: Section, all: readonly Section[]): void {
  fills.set(section.model.target, { section, all });
}

/** The rows of the objects in a setting. Sources that an object or collection overrode are listed under its fields. */
function explainNested({ members, section, overridden }: Setting, outer: readonly Origin[]): Explanation[] {
  const allOverridden = [...overridden.map(({ origin }) => origin), ...outer];
  if (section) return explainSettings(section, allOverridden);
  return [...(members?.values() ?? [])].flatMap((member) => explainNested(member, allOverridden));
}

function explainSetting(setting: Setting, section: Section, outer: readonly Origin[]): Explanation[] {
  const { field, path, used, overridden, value } = setting;
  const [effective] = used;
  const inherited = effective ? outer : [];
  const lowerOrigins = new Set([...overridden.map(({ origin }) => origin), ...inherited]);
  // A flag that is repeated, directly or through a shortcut, does not override itself.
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
  // The paths inside a secret map would reveal its keys.
  const hasRows =
    sectionsIn(setting).length > 0 && !(secret && withMembers(setting).some(({ type }) => isKeyed(type)));
  const rows = hasRows ? explainNested(setting, inherited) : [];
  if (isInvalid) return [row('[invalid]'), ...rows];
  return hasRows ? rows : [row(secret ? MASK : value === null ? 'null' : formatValue(value, field))];
}

/** One row for each field. A field that contains objects is replaced by the rows of their fields. */
function explainSettings(section: Section, outer: readonly Origin[] = []): Explanation[] {
  return section.settings.flatMap((setting) => explainSetting(setting, section, outer));
}

/** The rows of a top-level object, with secrets masked. */
export function explainSection(section: Section, masker: Masker): Explanation[] {
  return explainSettings(section).map((row) => ({
    ...row,
    value: masker.maskValue(row.value),
    source: masker.maskOrigin(row.source),
    overrides: row.overrides.map((origin) => masker.maskOrigin(origin)),
  }));
}

/** Lists each field of a filled object with its value, the source of that value, and the sources that it overrode. */
export function explain(config: object): Explanation[] {
  const filled = fills.get(config);
  if (filled) return explainSection(filled.section, new Masker(filled.all));
  throw new DefinitionError('explain takes an object that flagfill has filled; call it after parsing');
}
