// js-yaml makes all the events of a text at once, and cannot be stopped on the way. A dense file of a few MiB would
// fill a small heap and end the process, so the events are counted from the text first.
import { fitsHeap, heapLimitError } from '../heap.js';

/** The heap bytes that one event uses, including its place in the list. Measured on Node 20. */
const BYTES_PER_EVENT = 120;

/** A shorter text fits any heap that Node starts in. */
const SHORT_TEXT = 100_000;

/**
 * Matches the characters that start a key, a value or a collection. It also matches quoted strings and comments, so
 * that they can be skipped.
 */
const SIGNS = /(?<=^|[\s[{,])(?:"[^"\n]*"|'[^'\n]*'|#.*)|[[\]{},]|:(?=[\s"'[{])|(?<=^|\s)[-?](?=\s)/g;

/** Estimates the number of events: the keys, the values, and the starts and ends of collections. */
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
  if (text.length >= SHORT_TEXT && !fitsHeap(countEvents(text) * BYTES_PER_EVENT)) throw heapLimitError();
}
