// Node ends the process when its heap is full, and that cannot be caught. So we estimate the memory that a large input
// needs, and reject it beforehand. A fixed limit would reject files that fit in a larger heap.
import { InputError } from '../errors.js';
import { v8 } from '../node.js';

/** Any heap that Node starts in has room for this much. */
const SMALL_BYTES = 2 ** 24;

/**
 * The part of V8's limit that is only for new objects, in Node 20 and 22. Later versions reserve up to four times as
 * much.
 */
const YOUNG_BYTES = 48 * 2 ** 20;

/** Whether the heap can hold this many bytes and still have room to spare. */
export function fitsHeap(bytes: number): boolean {
  return bytes < SMALL_BYTES || bytes < 0.9 * oldSpaceLimit();
}

let limit: number | undefined;

/** The memory for long-lived objects. It is exact if it was set with a flag, as it is wherever the heap is small. */
function oldSpaceLimit(): number {
  // An edge runtime does not report its limit.
  if (typeof process !== 'object') return Infinity;
  if (limit !== undefined) return limit;
  const flags = [process.env.NODE_OPTIONS, ...process.execArgv].join(' ');
  const mebibytes = [...flags.matchAll(/--max[-_]old[-_]space[-_]size=(\d+)/g)].at(-1)?.[1];
  limit = Math.min(
    v8().getHeapStatistics().heap_size_limit - YOUNG_BYTES,
    Number(mebibytes ?? Infinity) * 2 ** 20 || Infinity,
  );
  return limit;
}

export function heapLimitError(): InputError {
  return new InputError('there are more entries than the memory of this process can hold');
}
