/**
 * The edit distance between two words, where a swap of neighbours counts as one edit. Above `most`, the result is not
 * exact.
 */
function distance(a: string, b: string, most: number): number {
  if (Math.abs(a.length - b.length) > most) return most + 1;
  let same = 0;
  while (same < a.length && a[same] === b[same]) same++;
  const [x, y] = [a.slice(same), b.slice(same)];
  if (x === '' || y === '') return x.length + y.length;
  if (most === 0) return 1;
  const after = (i: number, j: number): number => 1 + distance(x.slice(i), y.slice(j), most - 1);
  const swapped = x[0] === y[1] && x[1] === y[0];
  return Math.min(after(1, 1), after(1, 0), after(0, 1), swapped ? after(2, 2) : Infinity);
}

/** The known word nearest to `word`, if one is at most `most` edits away. */
export function findNearest(word: string, known: Iterable<string>, most: number): string | undefined {
  let best: string | undefined;
  for (const candidate of known) {
    const edits = distance(word, candidate, most);
    if (edits <= most) [best, most] = [candidate, edits - 1];
    if (most < 0) break;
  }
  return best;
}

/**
 * The known word that `word` is probably a typo for. Short words allow fewer edits, because they are near to many
 * words.
 */
export function findLikelyMatch(word: string, known: Iterable<string>): string | undefined {
  return findNearest(word, known, Math.min(2, Math.floor(word.length / 3)));
}

/** The end of a message: `; did you mean --port?`, or nothing. */
export function didYouMean(suggestion: string | undefined): string {
  return suggestion === undefined ? '' : `; did you mean ${suggestion}?`;
}
