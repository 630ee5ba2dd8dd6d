// Messages about missing files.
import { UNSET } from '../../errors.js';
import { excerpt } from '../../text/echo.js';
import { isBehindBrokenLink } from '../bytes/read-bytes.js';
import type { Location } from '../entry.js';
import type { Reporter } from '../report.js';

/**
 * A missing file is normally skipped silently. But a broken symbolic link shows that the file was expected, so it gets
 * a warning.
 */
export function warnIfBrokenLink(file: Location, reporter: Reporter): boolean {
  const isBroken = isBehindBrokenLink(file.origin.name);
  if (isBroken) reporter.warn(file, '', ' is not read, as it leads through a link whose target is gone');
  return isBroken;
}

/** The error of a source with `required`. `flag` is the one that could name a file. */
export function reportNoFile(
  kind: string,
  paths: readonly string[],
  flag: string | undefined,
  reporter: Reporter,
): void {
  const parts = [
    `no ${kind} was found`,
    paths.length > 0 && `tried ${paths.map((path) => excerpt(path, 300)).join(', ')}`,
    flag && `name one with ${flag}`,
  ];
  reporter.problems.add({ path: '', source: UNSET, message: parts.filter(Boolean).join('; ') });
}
