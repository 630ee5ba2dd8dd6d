// Decides what a project's files may set. A cloned repository must not send the user's token to its own server.
import { commandOf } from '../../decorators/declarations.js';
import { DefinitionError } from '../../errors.js';
import { dashed } from '../../model/descriptions/labels.js';
import { className } from '../../model/mapping/mapper.js';
import { allFieldsOf, holdsSecrets, type Field, type Model } from '../../model/model.js';
import { destinationOf } from '../../model/names/addresses.js';
import { foldKeys } from '../../model/names/folding.js';
import { locationText, type Entry } from '../../sources/entry.js';
import { isFromProject } from '../../sources/project-files.js';
import type { Reporter } from '../../sources/report.js';
import type { OtherCommands } from '../../sources/source.js';
import { printable } from '../../text/echo.js';
import { textsIn } from '../../values/tree.js';
import { environmentOf } from '../read.js';
import { sectionsIn, withMembers, type Section, type Setting } from '../setting.js';
import type { Target } from '../target.js';

/** Whether a project's files may set only secrets and the fields that allow it. */
function isRestricted(targets: readonly Target[]): boolean {
  const searches = targets.some(({ sources }) => sources.some(({ searchesProject }) => searchesProject));
  return searches && targets.some(({ model }) => model.fields.some(holdsSecrets));
}

/** Rejects a program whose users could write nothing but secrets in a project's file, unless it says so. */
export function checkProjectMarks(targets: readonly Target[], others: OtherCommands): void {
  if (!isRestricted(targets)) return;
  const allowsAny = ({ model }: { model: Model }): boolean =>
    model.groups[0]?.projectFile === true || allFieldsOf(model).some(({ projectFile }) => projectFile);
  const fields = targets.flatMap((target) =>
    inheritedMark(target, targets) === undefined ? target.model.fields : [],
  );
  const unmarked = fields.find(
    (field) => field.projectFile === undefined && !field.secret && !field.options.argsOnly,
  );
  if (!unmarked || targets.some(allowsAny)) return;
  const { objects, unmapped } = others.describe();
  if (unmapped.length > 0 || objects.some(allowsAny)) return;
  throw new DefinitionError(
    `${className(unmarked.place.holder)}: the program has a secret, so a project's config file may set only the fields that have projectFile: true, and none has it; add it to each field, group or command that cannot redirect a secret (docs/finding-config.md#untrusted-projects)`,
  );
}

/** The `projectFile` of the nearest command that has one, from this command up. */
function inheritedMark(target: Target, targets: readonly Target[]): boolean | undefined {
  const isParent = (other: Target): boolean =>
    other.commandPath.length < target.commandPath.length ||
    (other !== target && other.commandPath === target.commandPath);
  return [...targets.filter(isParent), target]
    .map(({ model }) => commandOf(model.target.constructor)?.projectFile)
    .findLast((mark) => mark !== undefined);
}

function entriesOf({ used, overridden }: Setting): Entry[] {
  return [...used, ...overridden];
}

/** Whether an entry may contain a value for one of these fields. A file that was not opened may contain anything. */
function maySet({ field, address, content }: Entry, fields: readonly Field[]): boolean {
  const destination = address && destinationOf(address.text, field, address.notation);
  if (destination && !destination.field.items) return fields.includes(destination.field);
  if (typeof content === 'function' || 'texts' in content) return true;
  const keys = new Set(textsIn(content.tree).map((text) => foldKeys([text])));
  return fields.some(({ place, name }) => keys.has(foldKeys([place.key])) || keys.has(foldKeys([name])));
}

class ProjectCheck {
  readonly #target: Target;
  readonly #reporter: Reporter;
  readonly #isRestricted: boolean;
  /** Empty if there is none. Finding it reads directories, so that is done once, for the first error. */
  #userFile: string | undefined;

  constructor(target: Target, reporter: Reporter, restricted: boolean) {
    this.#target = target;
    this.#reporter = reporter;
    this.#isRestricted = restricted;
  }

  /** `inherited` is the `projectFile` of what contains the object. */
  checkSection({ settings }: Section, inherited: boolean | undefined): void {
    for (const setting of settings) {
      const { field, secret } = setting;
      const mark = field.projectFile ?? inherited;
      const isAllowed = this.#allows(mark, secret);
      const inner = field.items ? allFieldsOf(field.items) : [];
      const forbidden = inner.filter(
        (each) => !this.#allows(each.projectFile ?? mark, secret || each.secret),
      );
      if (!isAllowed && forbidden.length === inner.length) {
        for (const entry of entriesOf(setting).filter(isFromProject)) this.#reject(entry, setting);
        if (setting.resetBy) this.#checkNothingIsLost(setting, [field, ...inner]);
        continue;
      }
      for (const member of withMembers(setting)) {
        if (!isAllowed) this.#checkSetsOnlyFields(member);
        this.#checkNothingIsLost(member, forbidden);
      }
      for (const section of sectionsIn(setting)) this.checkSection(section, mark);
    }
  }

  #allows(mark: boolean | undefined, isSecret: boolean): boolean {
    return mark ?? (isSecret || !this.#isRestricted);
  }

  /** A project that may set some fields of the items may not otherwise add or remove an item. */
  #checkSetsOnlyFields(member: Setting): void {
    if (member.members?.size) return;
    const inner = member.section?.settings.flatMap(entriesOf) ?? [];
    for (const entry of member.used.filter(isFromProject))
      if (!inner.some(({ origin }) => origin === entry.origin)) this.#reject(entry, member);
  }

  /** Rejects a project's entry that discards the user's value of one of these fields. */
  #checkNothingIsLost({ resetBy, used, overridden, path }: Setting, fields: readonly Field[]): void {
    const cause = resetBy ?? used.find(isFromProject);
    if (!cause || !isFromProject(cause) || fields.length === 0) return;
    const isLost = (entry: Entry): boolean =>
      !isFromProject(entry) &&
      entry.rank > cause.rank &&
      (fields.includes(entry.field) || maySet(entry, fields));
    const lost = overridden.find(isLost);
    const text = lost && `: a project's config file may not discard ${locationText(lost)}; remove it here`;
    if (text) this.#reporter.report(cause, path, text);
  }

  #reject(entry: Entry, setting: Setting): void {
    const text = `: a project's config file may not set this; ${this.#describeAlternatives(setting)}`;
    this.#reporter.report(entry, setting.path, text);
  }

  /** Where a field can be set instead. A field of an item has no names of its own. */
  #describeAlternatives({ field, path }: Setting): string {
    const { sources, options } = this.#target;
    const names =
      path === field.path ? [...(field.role === 'flag' ? [dashed(field.name)] : []), ...field.variables] : [];
    this.#userFile ??= sources.map((source) => source.userFile?.(environmentOf(options))).find(Boolean) ?? '';
    const places = [
      ...names.map((name) => `with ${name}`),
      ...(this.#userFile ? [`in ${printable(this.#userFile)}`] : []),
    ];
    return places.length > 0 ? `set it ${places.join(' or ')}` : 'set it outside the project';
  }
}

/** Reports what a project's files have set in one target although they may not. */
export function checkProjectFiles(
  section: Section,
  target: Target,
  targets: readonly Target[],
  reporter: Reporter,
): void {
  const restricted = isRestricted(targets);
  const inherited = inheritedMark(target, targets);
  if (
    restricted ||
    inherited === false ||
    allFieldsOf(target.model).some(({ projectFile }) => projectFile === false)
  )
    new ProjectCheck(target, reporter, restricted).checkSection(section, inherited);
}
