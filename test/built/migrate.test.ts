import { expect, test } from '@jest/globals';
import { fromYargs } from 'flagfill/migrate';
import { compile, DIALECTS } from '../support/compiler.js';

const TYPES = [
  [{ type: 'string' }, 'a', ['a', 'b']],
  [{ type: 'number' }, 1, [1, -2]],
  [{ type: 'boolean' }, true],
  [{ type: 'count' }, 2],
  [{ type: 'string', array: true }, ['a'], ['a', 'b']],
  [{ type: 'number', array: true }, [1], [1]],
];

/** Each type with each kind of default, with and without choices, and then some odd names. */
const OPTIONS = TYPES.flatMap(([type, value, choices]) =>
  [{}, { default: value }, { default: null }, { default: [] }, { demandOption: true }].flatMap((more) => [
    { ...type, ...more },
    { ...type, ...more, choices },
  ]),
);
const NAMES = ['run', 'validate', '2fa', 'class', 'static', 'a:b', 'db.host', 'db.pool.max-size'];
const TABLE = Object.fromEntries([
  ...OPTIONS.map((option, i) => [`option-${i}`, option]),
  ...NAMES.map((name) => [name, { type: 'string', describe: '*/ \' " \n ${x} `' }]),
]);

test.each(Object.keys(DIALECTS))(
  'what fromYargs writes passes strict TypeScript under %s decorators',
  (dialect) => {
    const { source, stays } = fromYargs(TABLE);
    expect(Object.keys(stays).length).toBeLessThan(OPTIONS.length / 2);
    expect(compile({ 'test/built/moved.ts': source }, dialect, { noUnusedLocals: true }).errors).toEqual([]);
  },
);
