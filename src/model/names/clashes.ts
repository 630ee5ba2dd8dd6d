/** What the search for a clash must know of a flag. */
export type FlagKind = 'boolean' | 'other';

/**
 * The names in use that a new flag cannot be told from: its own, or the other of `cache` and `no-cache` where `cache` is
 * a boolean. `kindInUse` gives the kind of the flag that has a name, if any has.
 */
export function clashesOf(
  name: string,
  kind: FlagKind,
  kindInUse: (name: string) => FlagKind | undefined,
  negation: string,
): string[] {
  const positive = name.startsWith(negation) ? name.slice(negation.length) : '';
  return [
    ...(kindInUse(name) ? [name] : []),
    ...(kind === 'boolean' && kindInUse(negation + name) ? [negation + name] : []),
    ...(kindInUse(positive) === 'boolean' ? [positive] : []),
  ];
}
