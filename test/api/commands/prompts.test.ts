import { describe, expect, test } from '@jest/globals';
import { Flag, run, Secret, types } from 'flagfill';
import { posixTest } from '../../support/posix.js';

/** Runs a class with the given answers, and returns its fields and the prompts that were shown. */
async function answering(Class, args, answers, options = {}) {
  const prompts = [];
  const instance = new Class();
  Class.prototype.run = () => {};
  const ask = ({ text }) => {
    prompts.push(text);
    return answers.shift();
  };
  await run(Class, { args, env: {}, exit: false, create: () => instance, ask, ...options });
  return { ...instance, prompts };
}

class Login {
  @Flag({ type: String, requires: 'password' }) user?: string;
  @Flag({ type: String, secret: true, prompt: 'Password' }) password?: Secret;
}

describe('an answer', () => {
  class Confirm {
    @Flag({ type: Boolean, required: true, prompt: true }) sure!: boolean;
  }
  class Open {
    @Flag({ type: types.path(), required: true, prompt: true }) path!: string;
  }

  test.each([
    ['y', true],
    ['N', false],
    ['yes', true],
  ])('%s is a boolean', async (answer, sure) => {
    expect(await answering(Confirm, [], [answer])).toMatchObject({ sure });
  });

  test('y is accepted only at a prompt', async () => {
    await expect(answering(Confirm, ['--sure=y'], [])).rejects.toThrow('got "y"');
  });

  for (const [answer, path] of [
    ['/my\\ dir ', '/my dir'],
    ["'/my dir' ", '/my dir'],
    ["'/it'\\''s here' ", "/it's here"],
    ['/my dir', '/my dir'],
    ["/Al's and Jo's", "/Al's and Jo's"],
    ['/a\\b', '/a\\b'],
  ]) {
    posixTest(`${answer} is the path ${path}`, async () => {
      expect(await answering(Open, [], [answer])).toMatchObject({ path });
    });
  }

  test.each([null, undefined, Symbol('cancel')])('%p is no answer', async (answer) => {
    await expect(answering(Confirm, [], [answer, 'y'])).rejects.toThrow(/^--sure is required$/);
  });
});

describe('a field that another field requires', () => {
  test('is asked for only then', async () => {
    expect(await answering(Login, ['--user', 'bob'], ['', 'hunter2'])).toMatchObject({
      password: new Secret('hunter2'),
      prompts: ['Password', 'Password'],
    });
    expect(await answering(Login, [], [])).toMatchObject({ prompts: [] });
  });

  test('is still an error after three empty answers', async () => {
    await expect(answering(Login, ['--user', 'bob'], ['', '', '', 'late'])).rejects.toThrow(
      '--user requires --password',
    );
  });
});

test('the option signal ends a run whose ask function is waiting', async () => {
  const controller = new AbortController();
  const ask = () => new Promise(() => controller.abort());
  class Tool extends Login {
    run() {}
  }
  expect(await run(Tool, { args: ['--user', 'bob'], exit: false, signal: controller.signal, ask })).toBe(130);
});
