// Classes that hold each other. Each size here would take hours if any walk of the model went down every path.
import { describe, expect, test } from '@jest/globals';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { dataSource, Flag, redact, types } from 'flagfill';
import { toEnvExample, toJsonSchema, toManPage, toMarkdown } from 'flagfill/docs';
import { everyWay, helpOf, hostApp, problemsOf, viaFill, viaParse } from '../../support/programs.js';

/** Some classes with a `name` each, and a program that holds the first. `link` gives the other fields of each. */
function graph(count, link) {
  const classes = Array.from({ length: count }, () => class {});
  for (const [i, Class] of classes.entries()) {
    Flag({ type: String, usage: `Of class ${i}.` })(Class.prototype, 'name');
    for (const [key, type] of link(classes, i)) Flag({ type })(Class.prototype, key);
  }
  class Root {}
  Flag({ type: types.list(classes[0]) })(Root.prototype, 'first');
  return Root;
}

const variantOf = (classes) =>
  types.variant('kind', Object.fromEntries(classes.map((Class, i) => [`k${i}`, Class])));
const mutual = (count) => graph(count, (classes) => classes.map((Class, j) => [`to${j}`, types.list(Class)]));
const doubling = (count) =>
  graph(count, (classes, i) =>
    i + 1 < count ? ['a', 'b'].map((key) => [key, types.list(classes[i + 1])]) : [],
  );
const kinds = (count) =>
  graph(count, (classes) => [
    ['steps', types.list(variantOf(classes))],
    ['next', variantOf(classes)],
  ]);
const options = { envPrefix: 'App' };

describe.each([
  ['that all hold each other', mutual(20), 20],
  ['that each hold the next one twice', doubling(40), 40],
])('classes %s', (_, Root, count) => {
  test.each([helpOf, toMarkdown, toManPage, toEnvExample, toJsonSchema])(
    'are each described once by %p',
    (write) => {
      const output = JSON.stringify(write(Root, options));
      expect(output.match(/Of class \d+/g).sort()).toEqual(
        Array.from({ length: count }, (_, i) => `Of class ${i}`).sort(),
      );
    },
  );
});

test('a field whose class is described elsewhere points there', async () => {
  const row = '--first.<n>.to1.<n>.to0 <json> (fields as in --first.<n>)';
  expect(helpOf(mutual(3))).toContain(row);
  const app = hostApp().wrap(null);
  viaFill(mutual(3), '', {}, () => app);
  expect((await app.getHelp()).replace(/\s+/g, ' ')).toContain(row);
});

test('a class that two fields hold, with no loop, is described under both', () => {
  expect(helpOf(doubling(2)).match(/Of class 1/g)).toHaveLength(2);
});

test.each(everyWay)('%s follows an address through them', (_, via) => {
  const config = via(mutual(20), '--first.0.to7.0.name a', {
    ...options,
    env: { APP_FIRST_0_TO7_0_TO3_0_NAME: 'b' },
  });
  expect(redact(config).first[0].to7[0]).toMatchObject({ name: 'a', to3: [{ name: 'b' }] });
});

describe('a variant whose classes hold that variant', () => {
  test('has a schema that grows with the number of classes', () => {
    const [small, large] = [10, 40].map((count) => JSON.stringify(toJsonSchema(kinds(count))).length);
    expect(large / small).toBeLessThan(4.5);
  });

  test('has a schema that reaches any depth', () => {
    const accepts = new Ajv2020({ strict: true }).compile(toJsonSchema(kinds(25)));
    const fileWith = (name) => ({ first: [{ steps: [{ kind: 'k3', next: { kind: 'k24', name } }] }] });
    expect([accepts(fileWith('a')), accepts(fileWith([]))]).toEqual([true, false]);
    expect(
      viaParse(kinds(25), '', { sources: [dataSource('d', fileWith('a'))] }).first[0].steps[0].next.name,
    ).toBe('a');
  });

  test('refuses a long address that leads nowhere', () => {
    expect(problemsOf(() => viaParse(kinds(25), `--first.0${'.next'.repeat(30)}.nope x`))).toEqual([
      expect.stringMatching(/^unknown flag/),
    ]);
  });
});
