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
  if (isBroken) reporter.warn(file, '', ' is not read, because its path contains a broken symbolic link');
  return isBroken;
}

/** Reports that a source with `required` found no file. `flag` is the flag that can name one. */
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
