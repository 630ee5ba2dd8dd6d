// Counts the tables and arrays of a TOML document before the parser makes them.
import { InputError } from '../../errors.js';
import { MAX_TOML_TABLES, theLimit } from '../../limits.js';

export class TableCounter {
  #count = 0;
  /** The number of each named table. The key of this map is the number of its parent and its own name. */
  readonly #numbers = new Map<string, number>();
  /** The table of the last header, and then each inline table or array that is open. */
  #open = [0];
  #names: string[] = [];

  /** Takes a token of a key: bare names with dots, or one name in quotes. */
  addToKey(token: string): void {
    for (const name of /^["']/.test(token) ? [token] : token.split('.'))
      if (name !== '') this.#names.push(name);
  }

  /** `a.b.c = ` makes the tables `a` and `b`, unless they exist. */
  endKey(): void {
    this.#tableAt(this.#open.at(-1) ?? 0, this.#names.slice(0, -1));
    this.#names = [];
  }

  /** `[a.b]`, or `[[a.b]]`, which makes a new table each time. */
  endHeader(isOfArray: boolean): void {
    const last = this.#names.pop() ?? '';
    const parent = this.#tableAt(0, this.#names);
    const table = this.#tableAt(parent, [last]);
    if (isOfArray) this.#numbers.set(`${parent} ${last}`, this.#add());
    this.#open = [isOfArray ? this.#count : table];
    this.#names = [];
  }

  openValue(): void {
    this.#open.push(this.#add());
  }

  closeValue(): void {
    this.#open.pop();
  }

  #tableAt(start: number, names: readonly string[]): number {
    return names.reduce((parent, name) => {
      const table = this.#numbers.get(`${parent} ${name}`) ?? this.#add();
      this.#numbers.set(`${parent} ${name}`, table);
      return table;
    }, start);
  }

  #add(): number {
    this.#count++;
    if (this.#count <= MAX_TOML_TABLES) return this.#count;
    throw new InputError(`the file has more than ${theLimit(MAX_TOML_TABLES)} tables and arrays`);
  }
}
