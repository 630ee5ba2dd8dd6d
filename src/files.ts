export { configFile } from './sources/files/config-file.js';
export type { ConfigFileOptions } from './sources/files/file-options.js';
export { envFile, type EnvFileOptions } from './sources/files/env-file.js';
export { secretsDir } from './sources/files/secrets-dir.js';
export type { Source } from './sources/source.js';
export { userConfigPath } from './sources/files/user-config-path.js';
