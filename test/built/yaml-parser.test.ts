// The package holds js-yaml's parser, cut out by the build. The other tests of YAML run on the whole of js-yaml.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';

const require = createRequire(import.meta.url);
const whole = require('js-yaml');
const built = require('../../dist/esm/js-yaml/parser.cjs');

function outcome({ parseEvents, getScalarValue, EVENT_ID, YAMLException }, text) {
  try {
    return parseEvents(text, { maxDepth: 4 }).map((event) =>
      event.type === EVENT_ID.SCALAR ? { ...event, text: getScalarValue(text, event) } : event,
    );
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    return error.message;
  }
}

const PIECES = [
  ...['a', 'b c', '1.10', '~', 'é', '\x01', ' ', '\t', '\n', '\n', '\n  ', '\n\n    ', ' # note'],
  ...['k: ', 'k: ', '? ', ': ', '- ', '[', ']', '{', '}', ', ', '[[[[1]]]]', '{a: [b, c: d]}'],
  ...[
    '"',
    "'",
    "'it''s'",
    String.raw`"\x41\u00e9\U0001F600\N\n"`,
    '\\',
    '|\n  x\n',
    '>+2\n   x\n  y\n',
    '|-',
  ],
  ...['&x ', '*x', '<<: ', '! ', '!!int ', '!e!f ', '!<tag:a> ', '---\n', '...\n', '\ufeff'],
  ...['%YAML 1.1\n---\n', '%TAG !e! tag:e:\n---\n'],
];

test('the built parser gives the events, texts and errors that js-yaml does', () => {
  const texts = fc.array(fc.constantFrom(...PIECES), { maxLength: 8 }).map((pieces) => pieces.join(''));
  const kinds = new Set();
  const property = fc.property(texts, (text) => {
    const expected = outcome(whole, text);
    kinds.add(typeof expected);
    expect(outcome(built, text)).toEqual(expected);
  });
  fc.assert(property, { seed: 20261221, numRuns: 10_000 });
  expect(kinds).toEqual(new Set(['object', 'string']));
});

test.each(['esm', 'cjs'])("the %s build has the parser alone, under js-yaml's licence", (format) => {
  const code = readFileSync(`dist/${format}/js-yaml/parser.cjs`, 'utf8');
  expect(code).toContain(readFileSync('node_modules/js-yaml/LICENSE', 'utf8'));
  // Each of js-yaml's schemas is made of such tags.
  expect(code).not.toContain('tag:yaml.org,2002:int');
});
