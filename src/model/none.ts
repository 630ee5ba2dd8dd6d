/** One list for all that are empty, as a large class or file has a great many. */
export const NONE: readonly never[] = [];
