import { ConfigError, UNSET } from '../../errors.js';
import { paths } from '../../node.js';
import { CappedList, Reporter } from '../report.js';
import type { Environment } from '../source.js';
import { Search } from './search.js';
import { userDirectory } from './user-config.js';

/**
 * Returns the per-user file that `configFile({ search: name })` reads, or `config.json` in its directory if there is
 * none. The file and its directory may not exist yet.
 *
 * @example writeFileSync(userConfigPath('ship'), JSON.stringify({ token }), { mode: 0o600 })
 * @see docs/login.md
 */
export function userConfigPath(
  name: string,
  {
    env = process.env,
  }: {
    /** The environment variables that name the user's directories. The default is `process.env`. */
    readonly env?: Environment;
  } = {},
): string {
  const directory = userDirectory(name, env);
  const message = 'there is no home directory for the config file; set HOME or XDG_CONFIG_HOME';
  if (directory === undefined) throw new ConfigError([{ path: '', source: UNSET, message }]);
  // The search has already given its warnings when the program read its settings.
  const ignored = new CappedList(() => undefined);
  const request = {
    env,
    named: undefined,
    reporter: new Reporter(ignored, ignored),
    once: <T>(_: unknown, work: () => T) => work(),
  };
  const [found] = new Search(name, { search: name }, request).findUserFiles();
  return found ?? paths().join(directory, 'config.json');
}
