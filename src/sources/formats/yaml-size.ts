// js-yaml makes all the events of a text at once, and cannot be stopped on the way. A dense file of a few MiB would
// fill a small heap and end the process, so the events are counted from the text first.
import { fitsHeap, tooMuchForHeap } from '../heap.js';

/** What an event takes on the heap, with its share of the list of events. Measured on Node 20. */
const BYTES_PER_EVENT = 120;

/** A shorter text fits any heap that Node starts in. */
const SHORT_TEXT = 100_000;

/** Quoted text and comments, which are skipped, and then the signs that start a key, a value or a collection. */
const SIGNS = /(?<=^|[\s[{,])(?:"[^"\n]*"|'[^'\n]*'|#.*)|[[\]{},]|:(?=[\s"'[{])|(?<=^|\s)[-?](?=\s)/g;

/** About how many keys, values, starts and ends of collections a text has. */
function countEvents(text: string): number {
  const open: string[] = [];
  let events = 0;
  for (const [sign] of text.matchAll(SIGNS)) {
    if (sign === '[' || sign === '{') open.push(sign);
    else if (sign === ']' || sign === '}') open.pop();
    const inside = open.at(-1);
    if (sign === '[' || sign === '{') events += 2;
    else if (sign === ',' && inside) events += inside === '{' ? 2 : 1;
    // In a list, `a: 1` is a map of its own.
    else if (sign === ':' || sign === '?') events += inside === '{' ? 0 : 3;
    else if (sign === '-') events += 2;
  }
  return events;
}

export function checkYamlFits(text: string): void {
  if (text.length >= SHORT_TEXT && !fitsHeap(countEvents(text) * BYTES_PER_EVENT)) throw tooMuchForHeap();
}
