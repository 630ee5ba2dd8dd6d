// One set of settings, described once and declared for flagfill and for hand-written yargs alike.
import assert from 'node:assert/strict';

/** The kinds take turns. `typed` is the value that `text` must give. */
const KINDS = [
  { initial: 'localhost', text: 'example.com', typed: 'example.com', yargs: 'string' },
  { initial: 8080, text: '9090', typed: 9090, yargs: 'number' },
  { initial: false, text: 'true', typed: true, yargs: 'boolean' },
  {
    initial: ['a'],
    text: 'b,c',
    typed: ['b', 'c'],
    yargs: 'array',
    coerce: (items) => items.flatMap((item) => item.split(',')),
  },
];

export function settings(count) {
  return Array.from({ length: count }, (_, i) => ({
    ...KINDS[i % KINDS.length],
    key: `optionNo${i}`,
    flag: `option-no${i}`,
    variable: `BENCH_OPTION_NO${i}`,
    usage: `What setting number ${i} is for`,
  }));
}

/** The first setting comes from its variable, and the next `given` from flags. */
export function inputFor(list, given) {
  const [first, ...rest] = list;
  return {
    env: { [first.variable]: first.text },
    args: rest
      .slice(0, given)
      .flatMap(({ flag, text, typed }) => (typed === true ? [`--${flag}`] : [`--${flag}`, text])),
    check: (result) =>
      list.forEach(({ key, typed, initial }, i) =>
        assert.deepEqual(result[key], i <= given ? typed : initial, key),
      ),
  };
}

/** A new class with these settings, decorated as compiled code does it. */
export function classFor(list, Flag) {
  class Settings {
    constructor() {
      for (const { key, initial } of list) this[key] = initial;
    }
  }
  for (const { key, usage } of list) Flag(usage)(Settings.prototype, key);
  return Settings;
}

/** yargs' own types and defaults, with `coerce` only where it is needed: to split a list at commas. */
export function addByHand(app, list) {
  for (const { flag, yargs, initial, coerce, usage } of list) {
    app.option(flag, { type: yargs, default: initial, describe: usage, ...(coerce && { coerce }) });
  }
  return app;
}
