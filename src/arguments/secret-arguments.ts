// Finds secrets that were typed without their dashes, as in `password=abc` or `APP_PASSWORD=abc`, and so became
// positional arguments.
import { ignoreInvalid } from '../errors.js';
import { holdsSecrets, variablesOf, type Field } from '../model/model.js';
import { destinationOf, fieldsNamed, FLAGS, VARIABLES } from '../model/names/addresses.js';
import { foldToLetters } from '../model/names/folding.js';
import { writtenContent, type Entry } from '../sources/entry.js';
import { MASK } from '../text/mask.js';
import { textsIn } from '../values/tree.js';

/** Any dashes or slashes, a name, and then a separator or the end. */
const NAME = String.raw`^([^\p{L}\d]{0,3})([\p{L}\d][\p{L}\d_.-]{0,999})([=:\s]|$)`;

function allNamesOf(field: Field): string[] {
  return [...[field, ...field.former].map(({ name }) => name), ...field.aliases, ...variablesOf(field)];
}

export class SecretArguments {
  readonly #fields: readonly Field[];
  /** The folded names of the fields that are secret themselves. */
  readonly #secretNames: ReadonlySet<string>;
  #namePattern: RegExp | undefined;

  constructor(fields: readonly Field[]) {
    this.#fields = fields.filter((field) => holdsSecrets(field));
    const secrets = this.#fields.filter(({ secret }) => secret);
    this.#secretNames = new Set(secrets.flatMap(allNamesOf).map(foldToLetters));
  }

  /** Masks what follows the name of a secret, either in the same argument or in the next one. */
  maskArguments(tokens: readonly string[]): string[] {
    let followsName = false;
    return tokens.map((token) => {
      const start = followsName ? '' : this.#nameAtStartOf(token);
      followsName = start === token || (followsName && token === '=');
      return start === undefined || start === token ? token : start + MASK;
    });
  }

  /** The arguments that may be the rest of an unquoted secret, such as `horse` in `--password correct horse`. */
  findAfterSecretFlags(tokens: readonly string[]): Set<string> {
    const found = new Set<string>();
    let followsSecret = false;
    for (const token of tokens) {
      if (token.startsWith('-')) followsSecret = this.#nameAtStartOf(token) !== undefined;
      else if (followsSecret) found.add(token);
    }
    return found;
  }

  /** Marks the entries that contain such an argument as secret. */
  mark(entries: readonly Entry[]): readonly Entry[] {
    if (this.#fields.length === 0) return entries;
    return entries.map((entry) =>
      ignoreInvalid(() => this.#containsSecret(entry)) ? { ...entry, isSecret: true } : entry,
    );
  }

  #containsSecret(entry: Entry): boolean {
    const raw = writtenContent(entry);
    const texts = 'texts' in raw ? raw.texts : textsIn(raw.tree);
    return this.maskArguments(texts).some((text, i) => text !== texts[i]);
  }

  #nameAtStartOf(token: string): string | undefined {
    const [start, dashes, name = '', sign] = (this.#namePattern ??= new RegExp(NAME, 'u')).exec(token) ?? [];
    const isSingleLetter = dashes === '' && sign !== '=' && name.length === 1;
    return start !== undefined && !isSingleLetter && this.#namesSecret(name) ? start : undefined;
  }

  #namesSecret(name: string): boolean {
    if (this.#secretNames.has(foldToLetters(name))) return true;
    return [FLAGS, VARIABLES].some((notation) =>
      fieldsNamed(name, this.#fields, notation).some(
        ({ field, address }) => address !== undefined && destinationOf(address, field, notation)?.isSecret,
      ),
    );
  }
}
