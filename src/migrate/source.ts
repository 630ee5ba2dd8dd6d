// Writes the module for some planned fields.
import { appendTo } from '../maps.js';
import { capitalize } from '../model/descriptions/labels.js';
import { printable } from '../text/echo.js';
import { Code, keyOf, literalOf } from '../text/literals.js';
import { type PlannedField, type PlannedOptions } from './plan.js';

export type SourceSyntax = 'decorators' | 'decorate';

const WIDTH = 100;

/** The parts of one field or group of the generated class. Each syntax arranges them differently. */
interface Member {
  readonly key: string;
  readonly decorator: PlannedField['decorator'] | 'Group';
  /** The decorator's options, each as `key: value`. */
  readonly options: readonly string[];
  /** What follows the key in TypeScript: `?: string`. */
  readonly annotation: string;
  readonly initial: string | undefined;
  readonly comments: readonly string[];
}

function formatAnnotation({ kind, isList, choices, initial, isRequired }: PlannedField): string {
  const item = choices?.map(literalOf).join(' | ') ?? (kind === 'count' ? 'number' : kind);
  const type = isList ? `${choices && choices.length > 1 ? `(${item})` : item}[]` : item;
  if (initial === undefined) return `${isRequired ? '!' : '?'}: ${type}`;
  if (initial === null) return `: ${type} | null`;
  return choices || (Array.isArray(initial) && initial.length === 0) ? `: ${type}` : '';
}

function formatOptions(options: PlannedOptions): string[] {
  return Object.entries(options).flatMap(([key, value]) =>
    value === undefined ? [] : `${key}: ${literalOf(value)}`,
  );
}

function createMember(field: PlannedField): Member {
  return {
    key: keyOf(field.keys.at(-1) ?? ''),
    decorator: field.decorator,
    options: formatOptions(field.options),
    annotation: formatAnnotation(field),
    initial: field.initial === undefined ? undefined : literalOf(field.initial),
    comments: field.comments.map((comment) => `  // ${printable(comment)}`),
  };
}

function callOnOneLine(decorator: string, options: readonly string[]): string {
  return `${decorator}(${options.length > 0 ? `{ ${options.join(', ')} }` : ''})`;
}

/**
 * Formats a decorator call between `start` and `end`. If it does not fit on one line, each option gets its own line.
 */
function formatCall(decorator: string, options: readonly string[], start: string, end: string): string[] {
  const line = start + callOnOneLine(decorator, options) + end;
  if (line.length <= WIDTH) return [line];
  const indent = /^ */.exec(start)?.[0];
  return [`${start}${decorator}({`, ...options.map((option) => `${indent}  ${option},`), `${indent}})${end}`];
}

function formatDeclaration({ key, initial }: Member, annotation: string): string {
  return `  ${key}${annotation}${initial === undefined ? '' : ` = ${initial}`};`;
}

const RUN = "  run() {\n    throw new Error('Move the handler here, and read its values from this');\n  }";

/** `command` has the options of `@Command`, if the class is one. */
type Writer = (
  heading: string,
  name: string,
  members: readonly Member[],
  command?: readonly string[],
) => string;

const WRITERS: Record<SourceSyntax, Writer> = {
  decorators(heading, _, members, command) {
    const blocks = members.map((member) =>
      [
        ...member.comments,
        ...formatCall(member.decorator, member.options, '  @', ''),
        formatDeclaration(member, member.annotation),
      ].join('\n'),
    );
    const body = [...blocks, ...(command ? [RUN] : [])].join('\n\n');
    const start = [...(command ? formatCall('Command', command, '@', '') : []), heading].join('\n');
    return body ? `${start} {\n${body}\n}` : `${start} {}`;
  },
  decorate(heading, name, members, command) {
    if (members.length === 0 && !command) return `${heading} {}`;
    const declarations = [
      ...members.map((member) => formatDeclaration(member, '')),
      ...(command ? ['', RUN] : []),
    ];
    const calls = members.flatMap((member) => [
      ...member.comments,
      ...formatCall(member.decorator, member.options, `  ${member.key}: `, ','),
    ]);
    const end = command ? formatCall('Command', command, '}, ', ');') : ['});'];
    return [`${heading} {`, ...declarations, '}', '', `decorate(${name}, {`, ...calls, ...end].join('\n');
  },
};

/** One field on one line, without its help text, for use in advice. */
export function fieldSource(field: PlannedField, syntax: SourceSyntax): string {
  const member = createMember({
    ...field,
    options: { ...field.options, describe: undefined, defaultDescription: undefined },
  });
  const call = callOnOneLine(field.decorator, member.options);
  const declaration = formatDeclaration(member, syntax === 'decorators' ? member.annotation : '')
    .trim()
    .slice(0, -1);
  return syntax === 'decorators' ? `@${call} ${declaration}` : `the field ${declaration} with ${call}`;
}

class ModuleWriter {
  readonly #syntax: SourceSyntax;
  readonly classes: string[] = [];
  readonly #names = new Set<string>();

  constructor(syntax: SourceSyntax) {
    this.#syntax = syntax;
  }

  /** Writes the class of the fields that share their first `depth` keys, after the classes of its groups. */
  addClass(
    start: string,
    name: string,
    fields: readonly PlannedField[],
    depth: number,
    command?: readonly string[],
  ): void {
    this.#names.add(name);
    const byKey = new Map<string, PlannedField[]>();
    for (const field of fields) appendTo(byKey, field.keys[depth] ?? '', field);
    const members = [...byKey].map(([key, own]): Member => {
      const field = own.find((each) => each.keys.length === depth + 1);
      if (field) return createMember(field);
      let inner = name + capitalize(key.replace(/\W/g, ''));
      while (this.#names.has(inner)) inner += '_';
      this.addClass('class', inner, own, depth + 1);
      return {
        key: keyOf(key),
        decorator: 'Group',
        options: [],
        annotation: '',
        initial: `new ${inner}()`,
        comments: [],
      };
    });
    this.classes.push(WRITERS[this.#syntax](`${start} ${name}`, name, members, command));
  }
}

export function moduleSource(
  name: string,
  fields: readonly PlannedField[],
  syntax: SourceSyntax,
  command?: PlannedOptions,
): string {
  const writer = new ModuleWriter(syntax);
  writer.addClass('export class', name, fields, 0, command && formatOptions(command));
  const imports = [
    command && 'Command',
    syntax === 'decorate' && 'decorate',
    fields.some(({ decorator }) => decorator === 'Flag') && 'Flag',
    fields.some(({ keys }) => keys.length > 1) && 'Group',
    fields.some(({ decorator }) => decorator === 'Positional') && 'Positional',
    fields.some(({ options: { type } }) => type instanceof Code && type.text.startsWith('types.')) && 'types',
  ];
  const head =
    fields.length > 0 || command ? [`import { ${imports.filter(Boolean).join(', ')} } from 'flagfill';`] : [];
  return `${[...head, ...writer.classes].join('\n\n')}\n`;
}
