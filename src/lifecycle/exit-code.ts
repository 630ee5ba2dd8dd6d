/** `undefined` if the command returned no number, in which case `process.exitCode` is not changed. */
export type ExitCode = number | undefined;

/**
 * A shell sees only the low eight bits, so 256 would look like success, and Node throws on 1.5. Such numbers become 1.
 */
export function exitCodeOf(returned: unknown): ExitCode {
  if (typeof returned !== 'number') return undefined;
  if (returned === 0) return 0;
  return Number.isInteger(returned) && Math.abs(returned) < 2 ** 31 && returned % 256 !== 0 ? returned : 1;
}

export function setExitCode(code: ExitCode): void {
  if (code !== undefined) process.exitCode = code;
}
