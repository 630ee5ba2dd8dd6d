/** A shared empty list, which saves memory: each value of a large file has several lists that stay empty. */
export const NONE: readonly never[] = [];
