// yargs has no place for a placeholder beside its flag, and tells nothing of where its columns are. So the texts that
// it is handed carry marks, which `layout.ts` takes out again. They are private characters, which no font draws.

/** Starts a description. What follows, up to `TEXT`, belongs beside the flag. */
export const BESIDE = '\uf8f0';
export const TEXT = '\uf8f1';
/** Ends a description. yargs' tags follow. */
export const END = '\uf8f2';
/** A line break in a description, which stays on one of yargs' lines this way. */
export const BREAK = '\uf8f3';
/** Asks for the flag to be written as `--[no-]name`. */
export const NEGATABLE = '\uf8f4';
/** Starts each line of a usage text, which is no table however it is indented. */
export const PROSE = '\uf8f5';

export function markedDescription(text: string, beside = ''): string {
  return BESIDE + beside + TEXT + text.replaceAll('\n', BREAK).replaceAll('\t', ' ') + END;
}

export function markedProse(text: string): string {
  return text.replace(/^(?=.)/gm, PROSE);
}
