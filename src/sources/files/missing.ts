// Messages about missing files.
import { absolutePath, homeDirectory } from '../../directories.js';
import { ignoreInvalid, UNSET } from '../../errors.js';
import { paths } from '../../node.js';
import { excerpt } from '../../text/echo.js';
import { isBehindBrokenLink, isInaccessible } from '../bytes/read-bytes.js';
import type { Location } from '../entry.js';
import type { Reporter } from '../report.js';

const BROKEN_LINK = 'its path contains a broken symbolic link';

/** For a file that is optional and belongs to the user, such as one that the search finds. */
export function warnIfBrokenLink(file: Location, reporter: Reporter): boolean {
  const isBroken = isBehindBrokenLink(file.origin.name);
  if (isBroken) reporter.warn(file, '', ` is not read, because ${BROKEN_LINK}`);
  return isBroken;
}

function isInClosedHome(path: string): boolean {
  const home = homeDirectory();
  if (home === undefined || !isInaccessible(paths().join(home, '.config'))) return false;
  return ignoreInvalid(() => absolutePath(path).startsWith(absolutePath(home) + paths().sep)) === true;
}

/**
 * A missing file is skipped, but one that may exist and cannot be reached is an error. The exception is a path under
 * `~`, because a service or `sudo` often runs with a home directory that it cannot enter.
 */
export function reportIfUnreachable(file: Location, reporter: Reporter): void {
  const path = file.origin.name;
  if (/^~($|[/\\])/.test(path)) warnIfBrokenLink(file, reporter);
  else if (isInaccessible(path) && !isInClosedHome(path))
    reporter.report(file, '', ': cannot be read: permission denied for a directory on its path');
  else if (isBehindBrokenLink(path)) reporter.report(file, '', `: cannot be read: ${BROKEN_LINK}`);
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
