export { toCommandTree, type CommandTree, type Parameter } from './docs/command-tree.js';
export { toEnvExample } from './docs/env-example.js';
export { toJsonSchema } from './docs/json-schema.js';
export { toManPage, type ManPageOptions } from './docs/man-page.js';
export { toMarkdown } from './docs/markdown.js';
export type { DocumentOptions } from './docs/outline.js';
