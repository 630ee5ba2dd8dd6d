// Finds the home directory and the directory of the per-user config file.
import { homeDirectory } from '../../directories.js';
import { paths } from '../../node.js';
import type { Environment } from '../source.js';

/** The value of an environment variable, if it is an absolute path. */
function directoryIn(env: Environment, variable: string): string | undefined {
  const value = env[variable];
  return typeof value === 'string' && paths().isAbsolute(value) ? value : undefined;
}

/** With the option `env`, the system is not asked, so that a program's tests do not read the developer's own files. */
export function homeIn(env: Environment): string | undefined {
  const given = (process.platform === 'win32' && directoryIn(env, 'USERPROFILE')) || directoryIn(env, 'HOME');
  return given ?? (env === process.env ? homeDirectory() : undefined);
}

export function userDirectory(name: string, env: Environment): string | undefined {
  const home = homeIn(env);
  const usual =
    process.platform === 'win32' ? directoryIn(env, 'APPDATA') : home && paths().join(home, '.config');
  const parent = directoryIn(env, 'XDG_CONFIG_HOME') ?? usual;
  return parent && paths().join(parent, name);
}

/** Where cosmiconfig looks on Windows and macOS. */
export function cosmiconfigDirectories(name: string, env: Environment): string[] {
  const appData = process.platform === 'win32' && directoryIn(env, 'APPDATA');
  if (appData) return [paths().join(appData, name, 'Config')];
  const home = process.platform === 'darwin' && homeIn(env);
  return home ? [paths().join(home, 'Library/Preferences', name)] : [];
}
