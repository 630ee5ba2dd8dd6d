// Makes a random tree of commands, writes random values for it as a command line, and expects them back.
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { Command, decorate, Flag, Positional, types } from 'flagfill';
import { viaRun } from '../../support/programs.js';

const NAMES = ['all', 'body', 'count', 'debug', 'env', 'force'];
const COMMANDS = ['get', 'set', 'list'];
const TEXTS = ['x', 'a b', 'k=v', '1.10', '- fixed it', '-5', 'help', ...COMMANDS];
const GETOPT_TEXTS = [...TEXTS, '-name', '--', '--all', '-h', 'true'];

const aFlag = fc.record({
  name: fc.constantFrom(...NAMES),
  letter: fc.constantFrom(undefined, ...'abcdef'),
  kind: fc.constantFrom('boolean', 'count', 'string', 'list'),
  local: fc.boolean(),
});
const aCommand = (depth) =>
  fc.record({
    flags: fc
      .uniqueArray(aFlag, { maxLength: 4, selector: ({ name }) => name })
      .map((flags) =>
        flags.map((flag, i) =>
          flags.findIndex(({ letter }) => letter === flag.letter) < i ? { ...flag, letter: undefined } : flag,
        ),
      ),
    halt: fc.boolean(),
    isLazy: fc.boolean(),
    hasDefault: fc.boolean(),
    children: depth === 0 ? fc.constant([]) : fc.array(aCommand(depth - 1), { maxLength: 3 }),
  });

const KINDS = {
  boolean: { options: {}, initial: () => false },
  count: { options: { type: types.count }, initial: () => 0 },
  string: { options: {}, initial: () => '' },
  list: { options: { split: false }, initial: () => [] },
};
const initialValues = ({ flags }) =>
  Object.fromEntries(flags.map(({ name, kind }) => [name, KINDS[kind].initial()]));

/** Each command adds its values to `seen`, from the top down. */
function classOf(command, seen, declaration = {}) {
  const { flags, halt, children, hasDefault } = command;
  class Any {
    constructor() {
      Object.assign(this, initialValues(command), children.length === 0 && { words: [] });
    }
    aroundRun(next) {
      seen.push({ ...this });
      return next();
    }
    run() {}
  }
  const fields = flags.map(({ name, letter, kind, local }) => [
    name,
    Flag({ ...KINDS[kind].options, alias: letter, local, shadow: true }),
  ]);
  if (children.length === 0) fields.push(['words', Positional({ halt })]);
  const subcommands = children.map((child, i) => {
    const own = { name: COMMANDS[i], default: hasDefault && i === 0 };
    const owner = classOf(child, seen, own);
    return child.isLazy ? { ...own, load: async () => owner } : owner;
  });
  return decorate(Any, Object.fromEntries(fields), Command({ ...declaration, subcommands }));
}

const spellingsOf = (flag, values) =>
  [`--${flag.name}`, flag.letter && `-${flag.letter}`]
    .filter(Boolean)
    .map((spelling) => [spelling, { flag, values }]);

/** Writes one use of a flag in a random form, and notes its value. A short one may join the cluster before it. */
function writeFlag(line, [spelling, { flag, values }], pick, texts) {
  const { name, kind } = flag;
  const text = pick(texts);
  const takesValue = kind === 'string' || kind === 'list';
  values[name] = {
    boolean: true,
    count: values[name] + 1,
    string: text,
    list: takesValue && [...values[name], text],
  }[kind];
  const isShort = spelling.length === 2;
  const start = isShort && line.isInCluster && pick([true, false]) ? line.args.pop() + spelling[1] : spelling;
  const forms = [[start, text], [`${start}=${text}`], ...(isShort && text === 'x' ? [[start + text]] : [])];
  line.args.push(...(takesValue ? pick(forms) : [start]));
  line.isInCluster = isShort && !takesValue;
}

/** Walks down the tree as a user would type. Returns the words, and the values that each command must get. */
function lineFor(root, pick, texts) {
  const line = { args: [], isInCluster: false };
  const expected = [];
  const writeWord = (word) => {
    line.args.push(word);
    line.isInCluster = false;
  };
  let inherited = new Map();
  let known = new Map();
  let isNamed = true;
  const writeFlags = () => {
    for (let n = pick([0, 1, 2, 3]); n > 0 && known.size > 0; n--)
      writeFlag(line, pick([...known]), pick, texts);
  };
  for (let command = root; command;) {
    const values = initialValues(command);
    expected.push(values);
    const own = command.flags.flatMap((flag) => spellingsOf(flag, values));
    // A default command that is not named gets only the names that are still free.
    known = new Map(isNamed ? [...inherited, ...own] : [...own, ...known]);
    inherited = new Map([...inherited, ...own.filter(([, { flag }]) => !flag.local)]);
    writeFlags();
    const index = command.children.length > 0 ? pick(command.children.map((_, i) => i)) : -1;
    const child = command.children[index];
    // Only a last default command goes unnamed, so that no command word can be meant for two levels.
    isNamed = !(index === 0 && command.hasDefault && child.children.length === 0 && pick([true, false]));
    if (child && isNamed) writeWord(COMMANDS[index]);
    if (!child) {
      values.words = pick([[], ['web'], ['web', 'help']]);
      values.words.forEach(writeWord);
      const rest = pick([[], ['-a', '--help', '--', 'get']]);
      const isHalted = command.halt && values.words.length > 0;
      if (!isHalted) writeFlags();
      line.args.push(...(rest.length > 0 && !isHalted ? ['--', ...rest] : rest));
      values.words = [...values.words, ...rest];
    }
    command = child;
  }
  return { args: line.args, expected };
}

test.each([false, true])(
  'with getopt %p, each value reaches the field that it was written for',
  async (getopt) => {
    const depths = new Set();
    const choices = fc.array(fc.nat(), { minLength: 120, maxLength: 120 });
    const property = fc.asyncProperty(aCommand(3), fc.noBias(choices), async (root, numbers) => {
      let used = 0;
      const pick = (options) => options[numbers[used++ % numbers.length] % options.length];
      const { args, expected } = lineFor(root, pick, getopt ? GETOPT_TEXTS : TEXTS);
      const seen = [];
      await viaRun(classOf(root, seen), args, { getopt }).catch((error) => seen.push(error));
      expect({ args, values: seen }).toEqual({ args, values: expected });
      depths.add(expected.length);
    });
    await fc.assert(property, { seed: 20261224, numRuns: 300 });
    expect(depths).toEqual(new Set([1, 2, 3, 4]));
  },
);
