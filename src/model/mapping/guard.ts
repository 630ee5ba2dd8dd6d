/**
 * Runs one step of mapping, which may throw a `DefinitionError`. `checkDefinitions` passes a guard that records the
 * error and returns `undefined`, so that mapping continues and finds further errors.
 */
export type Guard = <T>(step: () => T) => T | undefined;

/** Stops at the first error. */
export const unguarded: Guard = (step) => step();
