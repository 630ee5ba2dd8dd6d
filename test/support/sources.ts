// Sources made from text, each in a folder of its own.
import { join } from 'node:path';
import { configFile, envFile, secretsDir } from 'flagfill/files';
import { problemsOf } from './programs.js';
import { file, relative, scratch } from './scratch.js';

let folders = 0;

export const inFile = (name, text, options = {}) =>
  configFile({ paths: [file(`${folders++}/${name}`, text)], flag: false, ...options });

export const yaml = (text, options = {}) => inFile('c.yaml', text, options);

export const dotenv = (text, options = { expand: true }) => envFile(file(`${folders++}/.env`, text), options);

export function folder(files) {
  const name = `${folders++}/secrets`;
  for (const [key, content] of Object.entries(files)) file(`${name}/${key}`, content);
  return secretsDir(join(scratch, name));
}

/** Messages without those folders. */
export const short = (messages) =>
  relative(messages).map((message) => message.replace(/\b\d+\/(?=[.a-z])/g, ''));

export const shortProblemsOf = (action) => short(problemsOf(action));
