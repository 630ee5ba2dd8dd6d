import * as flagfill from 'flagfill';
import { fromYargs } from 'flagfill/migrate';
import { hostApp } from './programs.js';

/** The class that `fromYargs` writes for a table, with the options that stay. */
export function migrated(table) {
  const { source, stays } = fromYargs(table, { syntax: 'decorate' });
  const body = source
    .replace(/^import (.*) from 'flagfill';/, 'const $1 = flagfill;')
    .replace(/^export /m, '');
  const Config = new Function('flagfill', `${body}; return Config;`)(flagfill);
  return { Config, stays, left: Object.fromEntries(Object.keys(stays).map((name) => [name, table[name]])) };
}

export function outcomeOf(parse) {
  try {
    // A key without a value counts as no key.
    return JSON.parse(
      JSON.stringify(parse(), (_, value) =>
        typeof value === 'number' && !Number.isFinite(value) ? String(value) : value,
      ),
    );
  } catch (error) {
    if (error instanceof flagfill.DefinitionError || error instanceof TypeError) throw error;
    return 'refused';
  }
}

/** What yargs alone and the moved app make of a line: `argv`, or `'refused'`. */
export function beforeAndAfter(table, line, setUp = (app) => app) {
  const { Config, left } = migrated(table);
  const options = { onWarning() {} };
  return [
    outcomeOf(() => setUp(hostApp(line)).options(table).parseSync()),
    outcomeOf(() => flagfill.fill(setUp(hostApp(line)).options(left), new Config(), options).parseSync()),
  ];
}
