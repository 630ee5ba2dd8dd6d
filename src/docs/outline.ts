import { createFileFlags, readersOf, type LoadOptions } from '../binding/target.js';
import { commandOf } from '../decorators/declarations.js';
import type { Class } from '../decorators/options.js';
import { appendTo } from '../maps.js';
import {
  describeCommand,
  isLoaded,
  loadEntry,
  mapCommand,
  NAMELESS,
  optionsWithin,
  pathBelow,
  subcommandsOf,
  type CommandEntry,
  type CreationOptions,
} from '../model/commands.js';
import { ensureCompletionCommand } from '../model/completion-command.js';
import { capitalize, deprecationNote, PROGRAM_NAME } from '../model/descriptions/labels.js';
import { patternsOf } from '../model/descriptions/listing.js';
import { allNotes, type FieldNamer } from '../model/descriptions/notes.js';
import { usageLine } from '../model/descriptions/usage.js';
import { toInstance, mapWithFlags } from '../model/mapping/mapper.js';
import type { Field, Model } from '../model/model.js';
import { kebabRenamer } from '../model/names/renamers.js';

/** The options of the docs generators. You can pass the program's own options; irrelevant ones are ignored. */
export interface DocumentOptions extends LoadOptions, CreationOptions {
  /** The program's name. The default is derived from the class name. */
  readonly name?: string;
  /** A description of the program. */
  readonly usage?: string;
  /** Lists `--version`, and appears in the footer of a man page. */
  readonly version?: string;
  /** Lists `--print-config`. */
  readonly printConfig?: boolean;
  /** Lists the command `completion`. */
  readonly completion?: boolean;
}

/** The program, or one of its commands. */
export interface Chapter {
  /** The program's name and the commands that lead here. */
  readonly words: readonly string[];
  readonly entry: CommandEntry | undefined;
  readonly usage: string;
  /** `undefined` for a lazy command that has not been loaded. */
  readonly model: Model | undefined;
  /** The options that apply inside it. */
  readonly options: DocumentOptions;
  /** Flags such as `--config`. */
  readonly fileFlags: readonly Field[];
  readonly children: readonly Chapter[];
}

function withName(text: string, [name = '']: readonly string[]): string {
  return text.replace(PROGRAM_NAME, () => name);
}

function commandChapter(entry: CommandEntry, words: readonly string[], outer: DocumentOptions): Chapter {
  const { source } = entry;
  const options = optionsWithin(entry, outer);
  return {
    words,
    entry,
    usage: withName(entry.usage ?? '', words),
    options,
    model: typeof source === 'function' ? mapCommand(source, options) : undefined,
    fileFlags: [],
    children: subcommandsOf(entry).map((child) => commandChapter(child, pathBelow(words, child), options)),
  };
}

/** Maps a class, and all the commands below it. */
export function createOutline(classOrObject: Class | object, options: DocumentOptions): Chapter {
  const entry = commandOf(classOrObject) && describeCommand(classOrObject as Class);
  const model = entry ? undefined : mapWithFlags(toInstance(classOrObject), options);
  const className = model?.target.constructor?.name ?? 'Object';
  const name =
    options.name ?? entry?.name ?? (className === 'Object' ? 'program' : kebabRenamer()(className));
  const chapter = entry
    ? commandChapter(entry, [name], options)
    : { words: [name], entry, usage: '', model, options, children: [] };
  return {
    ...chapter,
    usage: options.usage === undefined ? chapter.usage : withName(options.usage, [name]),
    fileFlags: [...createFileFlags(entry ? optionsWithin(entry, options) : options).values()],
  };
}

/** Loads the visible lazy commands below a chapter. `parents` are the classes of the commands that lead to it. */
export async function loadChapters(chapter: Chapter, parents: readonly unknown[] = []): Promise<Chapter> {
  const source = chapter.entry?.source;
  // A lazy command may list one of its own parents, which would never end.
  const visible = parents.includes(source) ? [] : chapter.children.filter(({ entry }) => !entry?.hidden);
  const children: Chapter[] = [];
  for (const child of visible) {
    const { entry, words } = child;
    const loaded =
      entry && !isLoaded(entry) ? commandChapter(await loadEntry(entry), words, chapter.options) : child;
    children.push(await loadChapters(loaded, [...parents, source]));
  }
  return { ...chapter, children };
}

/** The chapter and all its visible descendants, in reading order. */
export function visibleChapters(chapter: Chapter): Chapter[] {
  return [chapter, ...chapter.children.filter(({ entry }) => !entry?.hidden).flatMap(visibleChapters)];
}

/** The command that the option `completion` adds, if it is on. */
export function builtInChapters(root: Chapter, { completion }: DocumentOptions): Chapter[] {
  const entries = completion ? [ensureCompletionCommand()] : [];
  return entries.map((entry) => commandChapter(entry, [...root.words, entry.name], {}));
}

/** The flags that the options `version` and `printConfig` add. */
export function builtInFlags({
  version,
  printConfig,
}: DocumentOptions): { name: string; description: string }[] {
  return [
    ...(version === undefined ? [] : [{ name: 'version', description: 'Show the version' }]),
    ...(printConfig
      ? [{ name: 'print-config', description: 'Show each setting and its source, then exit' }]
      : []),
  ];
}

/** The chapters of a manual: the visible ones, and the `completion` command. */
export function manualChapters(root: Chapter, options: DocumentOptions): Chapter[] {
  return [...visibleChapters(root), ...builtInChapters(root, options)];
}

/** A paragraph of a usage text. Its lines are kept as they are if some are indented, or start the items of a list. */
export interface Paragraph {
  readonly text: string;
  readonly keepsLines: boolean;
}

export function paragraphsOf(usage: string): Paragraph[] {
  const texts = usage
    .trim()
    .split(/\r?\n\s*\n/)
    .filter(Boolean);
  return texts.map((text, i) => ({
    text: text.replace(/\r/g, '').trimEnd(),
    keepsLines: /\n([ \t]+\S|[-*] |\d+\. )/.test((i > 0 ? '\n' : '') + text),
  }));
}

/** `tool copy <src> [options]` */
export function usageOf({ words, model, children }: Chapter): string {
  return usageLine(
    words.join(' '),
    model,
    children.flatMap(({ entry }) => entry ?? []),
  );
}

/**
 * The visible fields, grouped by the title or path of their group. Fields that are in no group come first, under `''`.
 */
export function fieldsByHeading({ model, fileFlags }: Chapter): [string, Field[]][] {
  const sections = new Map<string, Field[]>([['', []]]);
  for (const field of [...(model?.fields ?? []), ...fileFlags].filter(({ hidden }) => !hidden)) {
    const title = field.title?.replace(/:$/, '') ?? (field.isToggle ? field : field.group).keys.join('.');

    for (const each of [field, ...(model ? patternsOf(field, model) : [])]) appendTo(sections, title, each);
  }
  return [...sections].filter(([, fields]) => fields.length > 0);
}

/** The notes about a field, as sentences. */
export function noteSentences(field: Field, model: Model | undefined, nameOf?: FieldNamer): string[] {
  return model ? allNotes(field, model, nameOf).map((note) => endSentence(capitalize(note))) : [];
}

/** The notes about a command, as sentences. */
export function notesOnCommand({ entry, words }: Chapter): string[] {
  if (!entry || words.length === 1) return [];
  const notes = [
    entry.aliases.length > 0 && `Also called ${entry.aliases.join(', ')}`,
    entry.default && 'Runs when no command is named',
    entry.deprecated && `It is ${deprecationNote(entry.deprecated)}`,
    typeof entry.source !== 'function' && 'Run it with --help for its settings',
  ];
  return notes.flatMap((note) => (note ? endSentence(note) : []));
}

function endSentence(text: string): string {
  return /[.!?]$/.test(text) ? text : `${text}.`;
}

/** Appends notes to a help text. */
export function withNotes(usage: string, notes: readonly string[]): string {
  if (notes.length === 0) return usage;
  if (paragraphsOf(usage).at(-1)?.keepsLines) return `${usage}\n\n${notes.join(' ')}`;
  return [usage.trim() && endSentence(usage.trimEnd()), ...notes].filter(Boolean).join(' ');
}

/** Each example's command line, with the program's name in it, and what it does. */
export function examplesOf({ entry, words }: Chapter): [string, string][] {
  return (entry?.examples ?? []).map(([line, description]) => [withName(line, words), description]);
}

/** Where the program looks for config files, as paragraphs. */
export function searchedPlaces(options: DocumentOptions): string[] {
  return readersOf(options).flatMap(({ places }) => places?.details ?? []);
}

/** The words of a chapter's heading. A command without a name has the same `words` as its parent. */
export function headingWords({ words, entry }: Chapter): readonly string[] {
  return entry?.name === NAMELESS ? [...words, '(default)'] : words;
}
