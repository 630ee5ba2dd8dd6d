// Writes the module for some planned fields.
import { capitalize } from '../model/descriptions/labels.js';
import { printable } from '../text/echo.js';
import { Code, keyOf, literalOf } from '../text/literals.js';
import type { PlannedField } from './plan.js';

export type SourceSyntax = 'decorators' | 'decorate';

const WIDTH = 100;

/** The parts of one field or group of the generated class. Each syntax arranges them differently. */
interface Member {
  readonly key: string;
  readonly decorator: 'Flag' | 'Group';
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

function createMember(field: PlannedField): Member {
  const given = Object.entries(field.options).flatMap(([key, value]) =>
    value === undefined ? [] : { key, text: literalOf(value) },
  );

  return {
    key: keyOf(field.keys.at(-1) ?? ''),
    decorator: 'Flag',
    options: given.map(({ key, text }) => `${key}: ${text}`),
    annotation: formatAnnotation(field),
    initial: field.initial === undefined ? undefined : literalOf(field.initial),
    comments: field.comments.map((comment) => `  // ${printable(comment)}`),
  };
}

/**
 * Formats a decorator call between `start` and `end`. If it does not fit on one line, each option gets its own line.
 */
function formatCall({ decorator, options }: Member, start: string, end: string): string[] {
  const argument = options.length > 0 ? `{ ${options.join(', ')} }` : '';
  const line = `${start}${decorator}(${argument})${end}`;
  if (line.length <= WIDTH) return [line];
  return [`${start}${decorator}({`, ...options.map((option) => `    ${option},`), `  })${end}`];
}

function formatDeclaration({ key, initial }: Member, annotation: string): string {
  return `  ${key}${annotation}${initial === undefined ? '' : ` = ${initial}`};`;
}

const WRITERS: Record<SourceSyntax, (heading: string, name: string, members: readonly Member[]) => string> = {
  decorators(heading, _, members) {
    const blocks = members.map((member) =>
      [
        ...member.comments,
        ...formatCall(member, '  @', ''),
        formatDeclaration(member, member.annotation),
      ].join('\n'),
    );
    return members.length > 0 ? `${heading} {\n${blocks.join('\n\n')}\n}` : `${heading} {}`;
  },
  decorate(heading, name, members) {
    if (members.length === 0) return `${heading} {}`;
    const declarations = members.map((member) => formatDeclaration(member, ''));
    const calls = members.flatMap((member) => [
      ...member.comments,
      ...formatCall(member, `  ${member.key}: `, ','),
    ]);
    return [`${heading} {`, ...declarations, '}', '', `decorate(${name}, {`, ...calls, '});'].join('\n');
  },
};

/** One field on one line, without its help text, for use in advice. */
export function fieldSource(field: PlannedField, syntax: SourceSyntax): string {
  const member = createMember({
    ...field,
    options: { ...field.options, describe: undefined, defaultDescription: undefined },
  });
  const call = `Flag(${member.options.length > 0 ? `{ ${member.options.join(', ')} }` : ''})`;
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
  addClass(start: string, name: string, fields: readonly PlannedField[], depth: number): void {
    this.#names.add(name);
    const byKey = new Map<string, PlannedField[]>();
    for (const field of fields) {
      const key = field.keys[depth] ?? '';
      if (!byKey.get(key)?.push(field)) byKey.set(key, [field]);
    }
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
    this.classes.push(WRITERS[this.#syntax](`${start} ${name}`, name, members));
  }
}

export function moduleSource(name: string, fields: readonly PlannedField[], syntax: SourceSyntax): string {
  const writer = new ModuleWriter(syntax);
  writer.addClass('export class', name, fields, 0);
  const imports = [
    syntax === 'decorate' && 'decorate',
    'Flag',
    fields.some(({ keys }) => keys.length > 1) && 'Group',
    fields.some(({ options: { type } }) => type instanceof Code && type.text.startsWith('types.')) && 'types',
  ];
  const head = fields.length > 0 ? [`import { ${imports.filter(Boolean).join(', ')} } from 'flagfill';`] : [];
  return `${[...head, ...writer.classes].join('\n\n')}\n`;
}
