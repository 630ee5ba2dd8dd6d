/** Whether a flag is a boolean. A boolean also uses the name with `no-` in front. */
export type FlagKind = 'boolean' | 'other';

/**
 * The existing names that a new flag would clash with: its own name, or `cache` against `no-cache` where `cache` is a
 * boolean. `kindInUse` returns the kind of the flag that has a name.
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
