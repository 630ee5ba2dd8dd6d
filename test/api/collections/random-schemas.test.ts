import { expect, test } from '@jest/globals';
import { Ajv2020 } from 'ajv/dist/2020.js';
import fc from 'fast-check';
import { ConfigError, Duration, Flag, Group, types } from 'flagfill';
import { toJsonSchema } from 'flagfill/docs';
import { viaLoad } from '../../support/programs.js';
import { inFile } from '../../support/sources.js';

/** Each type with the options that it may have, initial values, and what a file may say. Some of each are wrong. */
const SCALARS = [
  {
    type: String,
    options: [{ choices: ['a', 'b'] }, { validate: (text) => text === '' && 'is empty' }],
    initial: ['a', '', 'A'],
    written: ['a', 'c', ''],
  },
  {
    type: Number,
    options: [{ min: 1, max: Infinity }, { min: -Infinity }, { choices: [1, 2] }],
    initial: [1, 0, Infinity, NaN],
    written: [1, 0, 2.5],
  },
  { type: types.port, options: [{ min: 1024 }], initial: [8080, -1, 1.5], written: [80, 8080, 70000] },
  {
    type: types.uint64,
    options: [{ max: 5n }],
    initial: [1n, 2n ** 63n, -1n],
    written: [1, '9223372036854775808'],
  },
  { type: Boolean, options: [], initial: [true], written: [true, false] },
  { type: Duration, options: [{ min: '2s' }], initial: [Duration.parse('1s')], written: ['1s', '1h'] },
  { type: types.bytes, options: [{ max: '1KiB' }], initial: [10, 2048], written: [10, '1KiB'] },
  { type: URL, options: [], initial: [new URL('pg://u:pw@h/')], written: ['http://a/'] },
];
const SHAPES = {
  scalar: { type: (item) => item, wrap: (value) => value },
  list: { type: types.list, wrap: (value) => [value] },
  record: { type: types.record, wrap: (value) => ({ k: value }) },
};
const KEYS = ['a', 'b', 'c'];
const pick = (list, n) => list[n % list.length];

const aField = fc.record({
  kind: fc.constantFrom('value', 'value', 'value', 'group', 'item', 'variant'),
  shape: fc.constantFrom(...Object.keys(SHAPES)),
  choice: fc.nat(99),
  option: fc.nat(9),
  initial: fc.nat(9),
});
const someClasses = fc.array(fc.array(aField, { minLength: 1, maxLength: 3 }), {
  minLength: 1,
  maxLength: 3,
});

/** A group may only be of a later class, or constructing it would never end. An item may be of any. */
function declare(descriptions) {
  const initials = descriptions.map(() => ({}));
  const classes = initials.map(
    (initial) =>
      class {
        constructor() {
          Object.assign(this, initial);
        }
      },
  );
  const fieldsOf = descriptions.map((fields, i) =>
    fields.map((field, j) => {
      const { shape, choice, option, initial } = field;
      const kind = field.kind === 'group' && i === classes.length - 1 ? 'value' : field.kind;
      const scalar = pick(SCALARS, choice);
      const target = kind === 'group' ? i + 1 : choice % classes.length;
      const variant = () => types.variant('kind', { one: classes[target], two: classes[0] });
      const item = { value: () => scalar.type, item: () => classes[target], variant }[kind]?.();
      const form = SHAPES[kind === 'item' && shape === 'scalar' ? 'list' : shape];
      const own = kind === 'value' ? pick([{}, ...scalar.options], option) : {};
      const value = pick([undefined, ...scalar.initial], initial);
      if (kind === 'value' && value !== undefined) initials[i][KEYS[j]] = form.wrap(value);
      const group = { type: classes[target], optional: option > 4, toggle: option > 7 };
      (kind === 'group' ? Group(group) : Flag({ type: form.type(item), ...own }))(
        classes[i].prototype,
        KEYS[j],
      );
      return { kind, scalar, target, wrap: kind === 'group' ? SHAPES.scalar.wrap : form.wrap };
    }),
  );
  return { Root: classes[0], fieldsOf };
}

/** A file in the usual form, in which any key may be missing or have no value. `next` gives random numbers. */
function contentOf(fieldsOf, index, next, depth) {
  const valueOf = ({ kind, scalar, target }) => {
    if (kind === 'value') return pick([null, ...scalar.written], next());
    return { ...(kind === 'variant' && { kind: 'one' }), ...contentOf(fieldsOf, target, next, depth + 1) };
  };
  const pairs = fieldsOf[index].map((field, j) => [KEYS[j], next() % 5 === 0 ? null : field]);
  return Object.fromEntries(
    pairs
      .filter(() => depth < 3 && next() % 4 > 0)
      .map(([key, field]) => [key, field && field.wrap(valueOf(field))]),
  );
}

function defaultsIn(schema) {
  if (typeof schema !== 'object' || schema === null) return [];
  return [...('default' in schema ? [schema] : []), ...Object.values(schema).flatMap(defaultsIn)];
}

test('each schema is valid, its defaults pass it, and so does a file that loads', () => {
  const ajv = new Ajv2020({ strict: true });
  const counts = { defaults: 0, loaded: 0 };
  const numbers = fc.infiniteStream(fc.nat(59));
  const property = fc.property(someClasses, numbers, fc.boolean(), (descriptions, stream, deepMerge) => {
    const { Root, fieldsOf } = declare(descriptions);
    const schema = JSON.parse(JSON.stringify(toJsonSchema(Root, { deepMerge })));
    const accepts = ajv.compile(schema);
    for (const part of defaultsIn(schema)) {
      expect([part, ajv.validate(part, part.default)]).toEqual([part, true]);
      counts.defaults++;
    }
    const content = contentOf(fieldsOf, 0, () => stream.next().value, 0);
    try {
      viaLoad(Root, '', { deepMerge, sources: [inFile('c.json', JSON.stringify(content))] });
    } catch (error) {
      if (error instanceof ConfigError) return;
      throw error;
    }
    expect([content, accepts(content)]).toEqual([content, true]);
    counts.loaded++;
  });
  fc.assert(property, { seed: 20261224, numRuns: 120 });
  expect(Math.min(counts.defaults, counts.loaded)).toBeGreaterThan(20);
});
