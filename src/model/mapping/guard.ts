/**
 * Does one step of mapping, which may throw a `DefinitionError`. `checkDefinitions` passes a guard that notes the error
 * and returns `undefined`, so that mapping goes on to the next mistake.
 */
export type Guard = <T>(step: () => T) => T | undefined;

/** Stops at the first mistake. */
export const unguarded: Guard = (step) => step();
