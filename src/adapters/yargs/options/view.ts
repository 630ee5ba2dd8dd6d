import type { Argv } from 'yargs';
import type { YargsView } from '../../../arguments/yargs-view.js';
import { createDefinitionReader } from '../internals/definitions.js';
import { helpSettingsOf, scriptName, scriptPath, translated } from '../internals/usage.js';
import { aliasesIn, aliasLists, declaredOptions } from '../internals/options.js';
import { valuesTakenBy } from '../internals/parser.js';
import { parserSyntax } from './parser-settings.js';

/** Implements the read-only interface through which `cli/` sees yargs. */
export function createView(app: Argv): YargsView {
  let read: ReturnType<typeof createDefinitionReader> | undefined;
  return {
    syntax: () => parserSyntax(app),
    options: () => declaredOptions(app),
    aliasLists: () => aliasLists(app),
    valuesTakenBy: (flag, name, args, start) => valuesTakenBy(app, flag, name, args, start),
    definitionOf(name) {
      const alias = aliasesIn(app, name);
      read ??= createDefinitionReader(app);
      return { ...read([name, ...alias]), alias };
    },
    helpSettings: () => helpSettingsOf(app),
    scriptName: () => scriptName(app),
    scriptPath: () => scriptPath(app),
    translate: (text, ...values) => translated(app, text, ...values),
  };
}
