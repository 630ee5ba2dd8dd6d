import type { Class } from '../decorators/options.js';
import { NAMELESS } from '../model/commands.js';
import { capitalize, shownVariables, typeLabel } from '../model/descriptions/labels.js';
import { defaultNote, requiredNote, shortcutNote } from '../model/descriptions/notes.js';
import { isLocal, type Field, type Model } from '../model/model.js';
import {
  builtInChapters,
  builtInFlags,
  createOutline,
  examplesOf,
  fieldsByHeading,
  loadChapters,
  type Chapter,
  type DocumentOptions,
} from './outline.js';

/** A command, as `toCommandTree` describes it. */
export interface CommandTree {
  /** The name of the command, or of the program for the root. */
  name: string;
  /** The help text, or an empty string. */
  description: string;
  /** The other names of the command. */
  aliases: string[];
  /** This command's own options. Inherited options are listed on the parent. */
  options: Parameter[];
  /** The positional arguments, in order. */
  positionals: Parameter[];
  /** The subcommands that are not hidden. */
  commands: CommandTree[];
  /** The example command lines, with the program's name in place of `$0`. */
  examples: { line: string; description?: string }[];
  /** The reason, or `'deprecated'` if none was given. */
  deprecated?: string;
}

/** An option or a positional argument of a `CommandTree`. */
export interface Parameter {
  /** The name, without dashes. */
  name: string;
  /** The help text, or an empty string. */
  description: string;
  /** The type, as the Markdown reference shows it. */
  type: string;
  /** The other names, without dashes. */
  aliases: string[];
  /** The environment variables that set it. */
  env: string[];
  /** Whether it is always required. */
  required: boolean;
  /** Whether it holds a list, set or map. */
  multiple: boolean;
  /** The default, as help shows it. */
  default?: string;
  /** The allowed values, unless the field is a secret. */
  choices?: string[];
  /** Set if the value is a secret. */
  secret?: true;
  /** Set if subcommands do not inherit the option. */
  local?: true;
  /** The reason, or `'deprecated'` if none was given. */
  deprecated?: string;
}

function deprecatedProperty(reason: string | boolean | undefined): { deprecated?: string } {
  return reason ? { deprecated: reason === true ? 'deprecated' : reason } : {};
}

function describeSwitch(name: string, description: string, aliases: readonly string[] = []): Parameter {
  return {
    name,
    description,
    type: 'boolean',
    aliases: [...aliases],
    env: [],
    required: false,
    multiple: false,
  };
}

/** The field, followed by its shortcuts. */
function describeField(field: Field, model: Model | undefined): Parameter[] {
  const { choices } = field.type.item;
  const defaultText = defaultNote(field);
  const traits = {
    ...(field.role === 'flag' && isLocal(field) && { local: true as const }),
    ...deprecatedProperty(field.deprecated),
  };
  const own: Parameter = {
    name: field.name,
    description: field.usage,
    type: typeLabel(field),
    aliases: [...field.aliases],
    env: [...shownVariables(field)],
    required: model !== undefined && requiredNote(field, model) === 'required',
    multiple: field.type.shape !== 'scalar',
    ...(defaultText !== '' && { default: defaultText }),
    ...(choices && { choices: [...choices] }),
    ...(field.secret && { secret: true }),
    ...traits,
  };
  const shortcuts = field.shortcuts.map((shortcut) => ({
    ...describeSwitch(shortcut.name, capitalize(shortcutNote(field, shortcut)), shortcut.aliases),
    ...traits,
  }));
  return [own, ...shortcuts];
}

function describeChapter(chapter: Chapter): CommandTree {
  const { words, entry, usage, model, children } = chapter;
  const options = fieldsByHeading(chapter).flatMap(([, fields]) =>
    fields.filter(({ role }) => role === 'flag'),
  );
  const positionals = model?.fields.filter(({ role, hidden }) => role === 'positional' && !hidden) ?? [];
  return {
    name: entry?.name === NAMELESS ? NAMELESS : (words.at(-1) ?? ''),
    description: usage,
    aliases: [...(entry?.aliases ?? [])],
    options: options.flatMap((field) => describeField(field, model)),
    positionals: positionals.flatMap((field) => describeField(field, model)),
    commands: children.map(describeChapter),
    examples: examplesOf(chapter).map(([line, description]) =>
      description ? { line, description } : { line },
    ),
    ...deprecatedProperty(entry?.deprecated),
  };
}

/**
 * Describes the whole command line as JSON data, for documentation sites, editors and coding agents. It loads lazy
 * commands, leaves out what is hidden, and contains no secret. Pass the same options as to `parse` or `run`.
 *
 * @example console.log(JSON.stringify(await toCommandTree(Tool, options)))
 * @see docs/generated-docs.md#the-command-tree-as-json
 */
export async function toCommandTree(
  classOrObject: Class | object,
  options: DocumentOptions = {},
): Promise<CommandTree> {
  const root = await loadChapters(createOutline(classOrObject, options));
  const tree = describeChapter(root);
  tree.options.push(
    ...builtInFlags(options).map(({ name, description }) => describeSwitch(name, description)),
  );
  tree.commands.push(...builtInChapters(root, options).map(describeChapter));
  return tree;
}
