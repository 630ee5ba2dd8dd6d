import { readFileSync } from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { compile, DIALECTS } from '../support/compiler.js';

const CASES = ['fields', 'decorate'].flatMap((name) =>
  Object.keys(DIALECTS).map((dialect) => [name, dialect]),
);

describe.each(CASES)('the fixture %s, under %s decorators', (name, dialect) => {
  const PATH = `test/built/${name}.fixture.ts`;
  const fixture = readFileSync(PATH, 'utf8');

  test('everyday code compiles, and each mistake is an error', () => {
    expect(compile({ [PATH]: fixture }, dialect).errors).toEqual([]);
  });

  test('everyday code compiles without strict too', () => {
    const everyday = fixture.slice(0, fixture.indexOf('export class Mistakes'));
    expect(compile({ [PATH]: everyday }, dialect, { strict: false }).errors).toEqual([]);
  });

  test('each message points to the fix', () => {
    const { errors } = compile({ [PATH]: fixture.replaceAll('@ts-expect-error', '') }, dialect);
    const expected = fixture.split('\n').flatMap((text, line) => {
      const fix = /@ts-expect-error (.*)/.exec(text)?.[1];
      return fix ? [{ line: line + 1, message: expect.stringContaining(fix) }] : [];
    });
    expect(errors).toMatchObject(expected);
  });
});
