import type { Class } from '../decorators/options.js';
import { ignoreInvalid } from '../errors.js';
import { acceptsDefault } from '../model/checks/constraints.js';
import { defaultText, shownVariables } from '../model/descriptions/labels.js';
import { asOnCommandLine, type FieldNamer } from '../model/descriptions/notes.js';
import { isPattern } from '../model/descriptions/patterns.js';
import { convertDefault } from '../model/mapping/defaults.js';
import { hasRules, optionalGroupOf, siblingsNamed, type Field, type Model } from '../model/model.js';
import { printable } from '../text/echo.js';
import { wrapProse } from '../text/wrap.js';
import { isStructured } from '../values/collections.js';
import { isEqual } from '../values/equality.js';
import {
  fieldsByHeading,
  noteSentences,
  createOutline,
  paragraphsOf,
  visibleChapters,
  withNotes,
  type DocumentOptions,
} from './outline.js';

/** Writes a value so that dotenv reads it back and a shell does not expand it, if that is possible. */
function quoteValue(text: string): string | undefined {
  if (/^[\w.,:/@%+=-]*$/.test(text)) return text;
  const lines = text.split('\n');
  if (lines.some((line) => printable(line) !== line)) return undefined;
  if (lines.length === 1 && !text.includes("'") && !text.endsWith('\\')) return `'${text}'`;
  return /["$`\\]/.test(text) ? undefined : `"${lines.join('\\n')}"`;
}

/** Whether parsing the printed default gives the same value. It does not for a list with a comma inside an item. */
function defaultRoundTrips(field: Field): boolean {
  const { type, split, isToggle, fallback } = field;
  if (isToggle || isStructured(type) || type.item.isRelative) return false;
  const value = ignoreInvalid(() => convertDefault(defaultText(field), type, split));
  return value !== undefined && isEqual(value, fallback) && acceptsDefault(field);
}

/**
 * Whether setting the field to its default has a side effect. It may cause a warning, trigger a rule, turn on an
 * optional group or override another environment variable.
 */
function presenceMatters(field: Field, model: Model | undefined): boolean {
  const isNamedByRule = model?.fields.some((other) =>
    [...other.conflicts, ...other.requiredUnless].some((key) =>
      siblingsNamed(model, other, key).includes(field),
    ),
  );
  return (
    hasRules(field) ||
    isNamedByRule === true ||
    field.variables.length > 1 ||
    field.deprecated !== false ||
    optionalGroupOf(field) !== undefined
  );
}

const asVariable: FieldNamer = (field) => field.variables[0] ?? asOnCommandLine(field);

function formatComment(text: string): string[] {
  return paragraphsOf(text).flatMap((paragraph, i) => {
    const lines = paragraph.keepsLines ? paragraph.text.split('\n') : wrapProse(paragraph.text, 78);
    return [...(i > 0 ? ['#'] : []), ...lines.map((line) => `# ${printable(line)}`)];
  });
}

/** A line is commented out unless it leaves the settings unchanged. */
function formatAssignments(
  field: Field,
  variable: string,
  model: Model | undefined,
  mayBeLive: boolean,
): string[] {
  // A default that has a `defaultDescription` may differ from machine to machine.
  const { defaultDescription } = field.options;
  const text = defaultDescription === undefined ? defaultText(field) : '';
  const value = quoteValue(text);
  const keepsDefault =
    mayBeLive &&
    defaultDescription === undefined &&
    !field.secret &&
    !field.options.append &&
    !presenceMatters(field, model) &&
    defaultRoundTrips(field);
  const described = defaultDescription ?? (value === undefined ? JSON.stringify(text) : undefined);
  // An empty variable does not satisfy `required`.
  const live = mayBeLive && value !== undefined && (field.required || keepsDefault);
  return [
    ...(described === undefined ? [] : [`# The default is ${printable(described)}.`]),
    `${live ? '' : '# '}${variable}=${value ?? ''}`,
    ...shownVariables(field)
      .slice(1)
      .map((name) => `# ${name}=`),
  ];
}

/** Generates a commented env file that contains the defaults. Pass the same options as to `parse`, `run` or `load`. */
export function toEnvExample(classOrObject: Class | object, options: DocumentOptions = {}): string {
  const chapters = visibleChapters(createOutline(classOrObject, options));
  const fields = chapters.flatMap(({ model }) => model?.fields ?? []);
  const done = new Set<string>();
  const blocks = [formatComment(`Settings of ${chapters[0]?.words[0]}, with their defaults.`)];
  for (const chapter of chapters) {
    for (const [title, members] of fieldsByHeading(chapter)) {
      const heading = [...chapter.words.slice(1), title].filter(Boolean).join(' ');
      const fresh = members.flatMap((field) => {
        const [variable] = field.variables;
        if (variable === undefined || done.has(variable)) return [];
        done.add(variable);
        // Fields that share a variable may differ in their defaults.
        const mayBeLive =
          !isPattern(field) && !fields.some((other) => other !== field && other.variables.includes(variable));
        const about = formatComment(withNotes(field.usage, noteSentences(field, chapter.model, asVariable)));
        return [[...about, ...formatAssignments(field, variable, chapter.model, mayBeLive)]];
      });
      if (heading && fresh.length > 0) blocks.push(formatComment(`--- ${heading} ---`));
      blocks.push(...fresh);
    }
  }
  return `${blocks.map((lines) => lines.join('\n')).join('\n\n')}\n`;
}
