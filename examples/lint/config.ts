import { Flag, Positional, types, type Secret } from 'flagfill';
import { configFile } from 'flagfill/files';

export class Lint {
  @Positional({ describe: 'The files to check', projectFile: true }) files: string[] = [];

  @Flag({ describe: 'Search for .lintrc from this directory', alias: 'C', argsOnly: true }) cwd = '';

  // A project can turn off a rule of its preset by setting it to null.
  @Flag({
    describe: 'The severity of each rule',
    type: types.record(types.oneOf(['warn', 'error'])),
    nullable: true,
    projectFile: true,
  })
  rules: Record<string, 'warn' | 'error' | null> | null = {};

  // The program has a secret, so a project's file can set only the fields with projectFile: true. A cloned repository
  // therefore cannot send the user's token to its own server.
  @Flag('Where to upload the results') reportUrl = 'https://lint.example.com';
  @Flag({ describe: 'The token for uploads', secret: true }) token?: Secret;

  // Plug-ins read their own options from here.
  @Flag({ rest: true, projectFile: true }) plugins: Record<string, unknown> = {};
}

export const sources = [
  // The project's file. --config replaces this file only, because the per-user file is a separate source.
  configFile({
    search: 'lint',
    searchPlaces: ['package.json', '.lintrc', '.lintrc.json'],
    searchFrom: [Lint, 'cwd'],
    userConfig: false,
    extends: (name) => (/^[./@]/.test(name) ? name : `lint-config-${name}`),
  }),
  configFile({ search: 'lint', searchPlaces: [], flag: false }),
];
