// Writes the generated docs to the directory that the first argument names, or else to generated/.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { toEnvExample, toJsonSchema, toManPage, toMarkdown } from 'flagfill/docs';
import { options, ProxyConfig } from './config.js';

const folder = process.argv[2] ?? join(import.meta.dirname, 'generated');
const documents = {
  'settings.md': toMarkdown(ProxyConfig, options),
  'proxy.1': toManPage(ProxyConfig, { ...options, date: '2026-12-20' }),
  'proxy.schema.json': `${JSON.stringify(toJsonSchema(ProxyConfig, options), undefined, 2)}\n`,
  'proxy.env.example': toEnvExample(ProxyConfig, options),
};

mkdirSync(folder, { recursive: true });
for (const [name, text] of Object.entries(documents)) writeFileSync(join(folder, name), text);
