// The ways a user can run a class, each as a function from words to the filled instance.
import { Command, command, ConfigError, EarlyExit, fill, load, parse, run } from 'flagfill';
import yargs from 'yargs';

export const isLegacy = globalThis.DIALECT === 'legacy';

/** Words given as one string are split at spaces. */
export const words = (line) => (typeof line === 'string' ? line.split(' ').filter(Boolean) : line);

/** Like `process.env` on Windows, it finds a variable in any letter case. */
export function withoutCase(env) {
  const keyOf = (name) =>
    Object.keys(env).find((key) => key.toUpperCase() === String(name).toUpperCase()) ?? name;
  return new Proxy(env, { get: (_, name) => env[keyOf(name)], has: (_, name) => keyOf(name) in env });
}

/** The tests of variables, expansion and secrets run a second time with such an environment. */
export const hasCase = !globalThis.IGNORES_CASE;

function withEnv(options) {
  const { env } = { env: {}, ...options };
  return { ...options, env: hasCase || !env ? env : withoutCase(env) };
}

const quiet = (line, options) => ({ name: 'app', ...withEnv(options), args: words(line), exit: false });

export const viaParse = (target, line = '', options = {}) => parse(target, quiet(line, options));

export const viaRun = (root, line = '', options = {}) => run(root, quiet(line, options));

/** An app that throws where it would print and exit. */
export const hostApp = (line = '') =>
  yargs(words(line)).scriptName('app').locale('en').exitProcess(false).fail(false);

export function viaFill(target, line = '', options = {}, setUp = (app) => app.strict()) {
  const instance = typeof target === 'function' ? new target() : target;
  fill(setUp(hostApp(line)), instance, withEnv(options)).parseSync();
  return instance;
}

export function viaCommand(Base, line = '', options = {}) {
  const ran = [];
  @Command({ name: 'go' })
  class Go extends Base {
    run() {
      ran.push(this);
    }
  }
  const args = ['go', ...words(line)];
  hostApp(args)
    .strict()
    .command(command(Go, withEnv(options)))
    .parseSync();
  return ran[0];
}

/** The line is ignored, as there is no command line. */
export const viaLoad = (target, line = '', options = {}) =>
  load(target, { ...withEnv(options), args: words(line) });

export const everyWay = [
  ['parse', viaParse],
  ['fill', viaFill],
  ['command', viaCommand],
];

/** Those in which a file's keys stand under no command's name. */
export const everyWayWithoutCommand = [
  ['parse', viaParse],
  ['fill', viaFill],
  ['load', viaLoad],
];

export function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error('nothing was thrown');
}

export const rejectionOf = (promise) =>
  promise.then(
    () => Promise.reject(new Error('nothing was thrown')),
    (error) => error,
  );

export function messagesOf(error) {
  if (!(error instanceof ConfigError)) throw error;
  return error.problems.map((problem) => problem.message);
}

export function outputOf(error) {
  if (!(error instanceof EarlyExit)) throw error;
  return error.output;
}

/** The messages of the problems that an action ends with. */
export const problemsOf = (action) => messagesOf(thrownBy(action));

/** Help on one line, so that a test does not depend on where it wraps. */
export const unwrapped = (text) => text.replace(/\s+/g, ' ');

export const helpOf = (target, options = {}) =>
  unwrapped(
    outputOf(
      thrownBy(() =>
        viaParse(target, '--help', { configure: (app) => app.wrap(null).locale('en'), ...options }),
      ),
    ),
  );

/** Runs an action with variables in the real environment, which is where a host app looks. */
export function withProcessEnv(variables, action) {
  // yargs-parser reads the `process` of the test's own sandbox.
  Object.assign(process.env, variables);
  try {
    return action();
  } finally {
    for (const name of Object.keys(variables)) delete process.env[name];
  }
}

/** The result of an action that gets the option `onWarning`, and the messages of its warnings. */
export function withWarnings(action) {
  const warnings = [];
  const result = action({ onWarning: ({ message }) => warnings.push(message) });
  return { result, warnings };
}

export const warningsOf = (action) => withWarnings(action).warnings;

/** Asks for completions as the bash script does. The last word is the one that is being typed. */
export const viaCompletion = (root, typed, options = {}) =>
  viaRun(root, ['--get-yargs-completions=bash'], {
    completion: true,
    env: { COMP_LINE: ['app', ...typed].join(' ') },
    ...options,
  });
