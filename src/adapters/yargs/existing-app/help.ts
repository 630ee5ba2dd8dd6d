// In someone else's app, our flags look like the app's own.
import type { Argv } from 'yargs';
import type { Field, Model } from '../../../model/model.js';
import { MASK } from '../../../text/mask.js';
import { objectsIn, type AddedObject } from '../app-state.js';
import { aroundHelp, descriptionsIn, helpOfOption, settleHeadings, withTags } from '../internals/help.js';
import type { FieldOption } from '../../../model/field-options.js';
import {
  defaultDescriptionOf,
  ENVIRONMENT,
  environmentRows,
  needsTypeTag,
  searchLines,
} from '../../../cli/help/field-help.js';
import { parsedNegation } from '../options/parser-settings.js';
import { registerHelp } from '../options/register.js';
import { keepDollars } from './dollars.js';
import { hostStateOf } from './host-state.js';

export function addHelp(app: Argv, model: Model, flags: readonly FieldOption[]): void {
  const added = registerHelp(app, flags, { model, negation: parsedNegation(app) });
  for (const [text, field] of added) hostStateOf(app).described.set(text, field);
}

/**
 * Says in the epilogue where config files are looked for, and lists the fields that have no flag. A command starts with an
 * empty epilogue, so it repeats its parents'.
 */
export function addSourcesHelp(app: Argv, object: AddedObject): void {
  const objects = object.command ? objectsIn(app) : [object];
  for (const line of searchLines(objects)) app.epilogue(keepDollars(line));
  // yargs makes columns at the tabs.
  const lines = environmentRows(objects.map(({ model }) => model)).map(
    ([variables, text]) => `  ${variables}  \t${text}`,
  );
  if (lines.length > 0) app.epilogue(keepDollars([ENVIRONMENT, ...lines].join('\n')));
}

/** Our options in help, each with its key and text. They are told by the text, as a command of the app's may use the key. */
function ourOptions(app: Argv): { key: string; text: string; field: Field }[] {
  return Object.entries(descriptionsIn(app)).flatMap(([key, text]) => {
    const field = text && hostStateOf(app).described.get(text);
    return field ? { key, text, field } : [];
  });
}

/** Leaves out the type of a flag that has a placeholder, and our default where the app has given the flag its own. */
function withoutDoubledTags(app: Argv, render: () => string): string {
  const untagged = new Set<string>();
  const defaults: Record<string, string | undefined> = {};
  for (const { key, field } of ourOptions(app)) {
    if (!needsTypeTag(field)) untagged.add(key);
    const help = helpOfOption(app, key);
    if (help.default && field.secret) defaults[key] = MASK;
    else if (help.default && help.defaultDescription === defaultDescriptionOf(field))
      defaults[key] = undefined;
  }
  return withTags(app, untagged, defaults, render);
}

/** Keeps `(env NAME)` on one line. The wrapping is the app's, so that takes a no-break space while yargs is at it. */
function withVariablesTogether(app: Argv, render: () => string, width: number | null): string {
  const ours = ourOptions(app);
  // yargs cuts a word that is wider than its column, which is at least this wide.
  const fits = (note: string): boolean => note.length <= (width ?? 0) / 2 - 4;
  const joined = (text: string): string =>
    text.replace(/\((env|or) \S+/g, (note) => (fits(note) ? note.replace(' ', '\u00a0') : note));
  try {
    for (const { key, text } of ours) descriptionsIn(app)[key] = joined(text);
    return render().replace(/(?<=\([envor\s]+)\u00a0/g, ' ');
  } finally {
    for (const { key, text } of ours) descriptionsIn(app)[key] = text;
  }
}

export function setUpHelp(app: Argv): void {
  settleHeadings(app);
  aroundHelp(app, (render, width) =>
    withoutDoubledTags(app, () => withVariablesTogether(app, render, width)),
  );
}
