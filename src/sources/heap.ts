// Node ends the process when its heap is full, and nothing can catch that. So what a large input will take is estimated,
// and refused beforehand. A fixed limit would refuse files that a larger heap can read.
import { InputError } from '../errors.js';
import { v8 } from '../node.js';

/** Any heap that Node starts in has room for this much. */
const SMALL_BYTES = 2 ** 24;

/** The part of V8's limit that is only for new objects. */
const YOUNG_BYTES = 48 * 2 ** 20;

/** Whether this many bytes leave room to work in. */
export function fitsHeap(bytes: number): boolean {
  return bytes < SMALL_BYTES || bytes < 0.9 * (heapLimit() - YOUNG_BYTES);
}

let limit: number | undefined;

/** An edge runtime does not tell. */
function heapLimit(): number {
  limit ??= typeof process === 'object' ? v8().getHeapStatistics().heap_size_limit : Infinity;
  return limit;
}

export function tooMuchForHeap(): InputError {
  return new InputError('there are more entries than the memory of this process can hold');
}
