import { UNSET, type Problem } from '../errors.js';
import type { LoadOptions } from './target.js';

/** Passes a warning to `onWarning`, or prints it. A worker or an edge runtime has no stderr. */
export function warn({ onWarning }: LoadOptions, warning: Problem): void {
  const stderr = (globalThis as { process?: Partial<NodeJS.Process> }).process?.stderr;
  if (onWarning) onWarning(warning);
  else if (stderr) stderr.write(`warning: ${warning.message}\n`);
  else console.warn(`warning: ${warning.message}`);
}

/** A warning about the program itself, and not about its input. */
export function warnAboutProgram(options: LoadOptions, message: string): void {
  warn(options, { path: '', source: UNSET, message });
}
