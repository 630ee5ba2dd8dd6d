// The undocumented members of yargs that internals/members.ts declares. A new yargs that drops one fails here.
import { hostApp } from '../../support/programs.js';

const app = hostApp()
  .env('APP')
  .coerce('x', String)
  .command(
    'go',
    '',
    () => undefined,
    () => undefined,
  );
app.parseSync();
const methods = app.getInternalMethods();
const commands = methods.getCommandInstance();

test.each([
  ['the instance', app, 'getOptions getGroups getStrict getStrictOptions getInternalMethods'],
  [
    'its options',
    app.getOptions(),
    `key alias boolean count number string array narg normalize default config configObjects
    envPrefix local skipValidation demandedCommands choices defaultDescription demandedOptions deprecatedOptions hiddenOptions __`,
  ],
  [
    'its internal methods',
    methods,
    `getContext getHasOutput getParserConfiguration getUsageInstance getValidationInstance
    getCommandInstance runYargsParserAndExecuteCommands`,
  ],
  ['the context', methods.getContext(), 'commands'],
  ['usage', methods.getUsageInstance(), 'fail help showVersion getDescriptions getUsage getWrap'],
  ['validation', methods.getValidationInstance(), 'nonOptionCount conflicting positionalCount'],
  [
    'commands',
    commands,
    'handlers frozens globalMiddleware getCommands hasDefaultCommand populatePositionals',
  ],
  ['a command', commands.handlers.go, 'builder handler'],
  ['the middleware of coerce', commands.globalMiddleware.getMiddleware()[0], 'option'],
])('%s has the members that flagfill uses', (_, owner, names) => {
  expect(names.split(/\s+/).filter((name) => owner[name] === undefined)).toEqual([]);
});

test("yargs' own descriptions have the prefix of untranslated text", () => {
  expect(methods.getUsageInstance().getDescriptions().help).toBe('__yargsString__:Show help');
});
