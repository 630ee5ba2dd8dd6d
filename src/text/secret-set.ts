import { MASK } from './mask.js';

/** Secrets are indexed by this many of their first characters. */
const PREFIX_LENGTH = 4;

/**
 * A number or a very short secret is masked only where it stands alone. Masking the 0 in `1024` would reveal the
 * secret.
 */
function isPartOfWord(secret: string, neighbours: string): boolean {
  if (/^\d+$/.test(secret)) return /\d/.test(neighbours);
  return /^[a-z\d]{1,3}$/i.test(secret) && /[a-z\d]/i.test(neighbours);
}

/** Tells whether to leave a match unmasked. `word` is the match with the rest of the name that it is in. */
type Keeps = (secret: string, word: string) => boolean;

function wordAround(text: string, start: number, end: number): string {
  const isInName = (at: number): boolean => /[\w.-]/.test(text.charAt(at));
  while (isInName(start - 1)) start--;
  while (isInName(end)) end++;
  return text.slice(start, end);
}

/** What `excerpt` puts where it has cut a text. */
const CUT = '...';

/** Masks a set of secrets in strings. The time for one string does not grow with the number of secrets. */
export class SecretSet {
  readonly #secrets: Set<string>;
  /** The lengths of the secrets that start with each prefix. */
  readonly #lengths = new Map<string, Set<number>>();

  constructor(secrets: readonly string[]) {
    this.#secrets = new Set(secrets.filter((secret) => secret !== ''));
    for (const secret of this.#secrets) {
      const prefix = secret.slice(0, PREFIX_LENGTH);
      this.#lengths.set(prefix, (this.#lengths.get(prefix) ?? new Set<number>()).add(secret.length));
    }
  }

  get isEmpty(): boolean {
    return this.#secrets.size === 0;
  }

  /** Ignores secrets that are shorter than `shortest`. */
  mask(text: string, shortest: number, keeps?: Keeps): string {
    if (this.isEmpty) return text;
    // A short secret must not match inside an earlier mask.
    return text
      .split(MASK)
      .map((part) => this.#maskPart(part, shortest, keeps))
      .join(MASK);
  }

  /** Secrets that overlap get one mask. */
  #maskPart(text: string, shortest: number, keeps?: Keeps): string {
    let result = '';
    let done = 0;
    for (let start = 0; start < text.length; start++) {
      const length = Math.max(this.#longestAt(text, start), this.#cutSecretAt(text, start));
      if (length < Math.max(shortest, 1)) continue;
      if (keeps?.(text.slice(start, start + length), wordAround(text, start, start + length))) continue;
      if (start >= done) result += text.slice(done, start) + MASK;
      done = Math.max(done, start + length);
    }
    return result + text.slice(done);
  }

  /** The length of a secret that starts at an index and was cut short, or 0. */
  #cutSecretAt(text: string, start: number): number {
    if (!this.#lengths.has(text.slice(start, start + PREFIX_LENGTH))) return 0;
    const end = text.indexOf(CUT, start + PREFIX_LENGTH);
    const part = end < 0 ? undefined : text.slice(start, end);
    return part && [...this.#secrets].some((secret) => secret.startsWith(part)) ? part.length : 0;
  }

  /** The length of the longest secret that starts at an index, or 0. */
  #longestAt(text: string, start: number): number {
    let longest = 0;
    for (let size = 1; size <= PREFIX_LENGTH; size++) {
      for (const length of this.#lengths.get(text.slice(start, start + size)) ?? []) {
        if (length <= longest || start + length > text.length) continue;
        const candidate = text.slice(start, start + length);
        const neighbours = text.charAt(start - 1) + text.charAt(start + length);
        if (this.#secrets.has(candidate) && !isPartOfWord(candidate, neighbours)) longest = length;
      }
    }
    return longest;
  }
}
