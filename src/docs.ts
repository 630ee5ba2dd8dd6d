export { toEnvExample } from './docs/env-example.js';
export { toJsonSchema } from './docs/json-schema.js';
export { toManPage } from './docs/man-page.js';
export { toMarkdown } from './docs/markdown.js';
