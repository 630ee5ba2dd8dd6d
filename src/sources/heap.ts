// Node ends the process when its heap is full, and that cannot be caught. So we estimate the memory that a large input
// needs, and reject it beforehand. A fixed limit would reject files that fit in a larger heap.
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

/** An edge runtime does not report its limit. */
function heapLimit(): number {
  limit ??= typeof process === 'object' ? v8().getHeapStatistics().heap_size_limit : Infinity;
  return limit;
}

export function tooMuchForHeap(): InputError {
  return new InputError('there are more entries than the memory of this process can hold');
}
