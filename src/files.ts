export { configFile } from './sources/files/config-file.js';
export { envFile } from './sources/files/env-file.js';
export type { Source } from './sources/source.js';
