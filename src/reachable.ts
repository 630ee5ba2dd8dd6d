/** A value and all those that `childrenOf` leads to, nearest first. Each is listed once, so cycles are safe. */
export function reachableFrom<T>(root: T, childrenOf: (value: T) => Iterable<T>): T[] {
  const found = new Set([root]);
  for (const value of found) for (const child of childrenOf(value)) found.add(child);
  return [...found];
}
