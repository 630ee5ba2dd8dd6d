// Collects the secrets of a parse, and masks them in errors and warnings.
import { type Origin, type Problem } from '../../errors.js';
import { variablesOf } from '../../model/model.js';
import { reachableFrom } from '../../reachable.js';
import type { Reported } from '../../sources/report.js';
import { excerpt, printable } from '../../text/echo.js';
import { SecretSet } from '../../text/secret-set.js';
import { entriesOf, itemsOf } from '../../values/collections.js';
import { textOf } from '../../values/tree.js';
import { forEachField, withMembers, type Section, type Setting } from '../setting.js';

/** In our own messages and in stack traces, a shorter secret would match by chance, and the mask would reveal it. */
const MIN_MASKED_LENGTH = 4;

/** Matches a secret such as `postgres`, `true` or `8080`, which may also occur in a name or in our own wording. */
const ORDINARY_TEXT = /^(?:[a-z]{1,15}(?:[ _.-][a-z]{1,15})?|\d{1,5})$/i;

export function collectStrings(root: unknown): string[] {
  return reachableFrom(root, (value): Iterable<unknown> => {
    if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return [];
    return value instanceof Map || value instanceof Set ? value.values() : Object.values(value);
  }).filter((value) => typeof value === 'string');
}

/** The keys and values of a secret, including overridden ones. Nested objects have their own settings. */
function textsOf({ field, type, texts = [], value, inputErrors, overridden }: Setting): string[] {
  if (type.item.kind === 'boolean') return [];
  const keys = entriesOf(value, type.shape).map(([key]) => key);
  const items =
    field.items || inputErrors.length > 0 ? [] : itemsOf(value, type).filter((item) => item !== null);
  const inner = type.item.fromTree ? items.flatMap(collectStrings) : [];
  // Content that is a function is skipped, because calling it would open a file.
  const overriddenTexts = overridden.flatMap(({ content }) =>
    'texts' in content ? content.texts : 'tree' in content ? (textOf(content.tree) ?? []) : [],
  );
  return [...texts, ...keys, ...items.map((item) => type.item.format(item)), ...inner, ...overriddenTexts];
}

/** Each secret in the forms in which a message is likely to contain it. */
function collectSecrets(sections: readonly Section[], others: readonly string[]): string[] {
  const texts = [others];
  const visit = (setting: Setting): void => {
    if (setting.secret) texts.push(withMembers(setting).flatMap(textsOf));
  };
  for (const section of sections) forEachField(section, visit);
  return [...new Set(texts.flat())].flatMap((text) => [
    text,
    text.trim(),
    JSON.stringify(text).slice(1, -1),
    text.toUpperCase(),
    text.toLowerCase(),
    printable(text),
    excerpt(text),
  ]);
}

/** Masks the secrets of one parse. They are collected on first use, because most parses print nothing. */
export class Masker {
  readonly #sections: readonly Section[];
  readonly #others: readonly string[];
  #knownSecrets: SecretSet | undefined;
  #knownNames: ReadonlySet<string> | undefined;

  /** `others` are secrets that no setting has received. */
  constructor(sections: readonly Section[], others: readonly string[] = []) {
    this.#sections = sections;
    this.#others = others;
  }

  get #secrets(): SecretSet {
    return (this.#knownSecrets ??= new SecretSet(collectSecrets(this.#sections, this.#others)));
  }

  /** The flags, environment variables and keys of the fields. */
  get #names(): ReadonlySet<string> {
    this.#knownNames ??= new Set(
      this.#sections
        .flatMap(({ model }) => model.fields)
        .flatMap((field) => [field.path, field.name, ...variablesOf(field)]),
    );
    return this.#knownNames;
  }

  get isEmpty(): boolean {
    return this.#secrets.isEmpty;
  }

  /** Masks input or thrown text, except secrets that are so short that they would match by chance. */
  maskText(text: string): string {
    return this.#secrets.mask(text, MIN_MASKED_LENGTH);
  }

  /** Masks a message that the program wrote for its users, including the shortest secrets. */
  maskFully(text: string): string {
    return this.#secrets.mask(text, 1);
  }

  /** Masks and then shortens such a message. */
  maskExcerpt(message: string, limit = 500): string {
    return excerpt(this.maskFully(message), limit);
  }

  /**
   * Masks text that is not known to contain input, except where a match may be a coincidence. With the password
   * `postgres`, a mask in `POSTGRES_PORT` or in the user name `postgres` would reveal it.
   */
  maskValue(text: string): string {
    const isCoincidence = (secret: string, word: string): boolean =>
      ORDINARY_TEXT.test(secret) || this.#names.has(word.replace(/^-+/, ''));
    return this.#secrets.mask(text, MIN_MASKED_LENGTH, isCoincidence);
  }

  /**
   * Masks one of our messages, or one of yargs'. These put input in double quotes. If that input has a secret, the
   * advice after it may repeat the secret.
   */
  maskMessage(message: string): string {
    return message.replace(/[^\n]+/g, (line) => {
      const start = line.indexOf('"');
      const input = line.slice(start, line.lastIndexOf('"') + 1);
      if (this.maskText(input) === input) return this.maskValue(line);
      const end = line.search(/; did you mean [^"]*$|$/);
      return this.maskValue(line.slice(0, start) + this.maskText(line.slice(start, end)) + line.slice(end));
    });
  }

  /** A file's name may contain a secret, through `sourceFrom` or `extends`. */
  maskOrigin(origin: Origin): Origin {
    const isNamedByUser = origin.kind === 'file' || origin.kind === 'data';
    return isNamedByUser ? { ...origin, name: this.maskValue(origin.name) } : origin;
  }

  /** Masks an error or warning. Every one passes through here before it is shown. */
  maskProblem({ path, source, message, thrown }: Reported): Problem {
    const ending = thrown === undefined ? '' : this.maskExcerpt(thrown, 200);
    return { path, source: this.maskOrigin(source), message: this.maskMessage(message) + ending };
  }
}
