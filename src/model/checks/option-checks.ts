import { DECORATOR_KEYS, type FlagOptions } from '../../decorators/options.js';
import { DefinitionError } from '../../errors.js';
import { quote } from '../../text/echo.js';
import { didYouMean, findLikelyMatch } from '../../text/suggest.js';
import type { Separator } from '../../values/collections.js';

/** Rejects a key that is not in `known`. Plain JavaScript could misspell an option such as `secret`. */
export function checkOptionNames(options: object, known: readonly string[], owner: string): void {
  const key = Object.keys(options).find((each) => !known.includes(each));
  if (key === undefined) return;
  const alike = known.find((name) => name.toLowerCase() === key.toLowerCase().replace(/[-_]/g, ''));
  throw new DefinitionError(
    `${owner} has no option ${quote(key)}${didYouMean(alike ?? findLikelyMatch(key, known))}`,
  );
}

/** Rejects a key that the decorator does not take. */
export function checkKeys(kind: keyof typeof DECORATOR_KEYS, options: object): void {
  const known = DECORATOR_KEYS[kind];
  if (Object.keys(options).every((key) => Object.hasOwn(known, key))) return;
  checkOptionNames(options, Object.keys(known), `a ${kind}`);
}

export function checkSeparator(split: Separator | undefined): void {
  if (split === '' || (split instanceof RegExp && ''.search(split) === 0)) {
    throw new DefinitionError('split matches an empty string; use split: false to keep values whole');
  }
}

/**
 * Rejects options that contradict each other, and the values `''` and `'-'`, which Go libraries use to skip a field.
 */
export function checkFlagOptions(options: FlagOptions): void {
  const { name, localName, env } = options;
  const reject = (message: string): never => {
    throw new DefinitionError(message);
  };
  if ([name, localName].some((given) => given === '' || given === '-')) {
    reject('a name of "" or "-" does not skip a field; use @Ignore(), no decorator, or envOnly: true');
  }
  if (env === '' || env === '-' || (Array.isArray(env) && env.length === 0)) {
    reject(`env: ${JSON.stringify(env)} does not turn the environment variable off; use env: false`);
  }
  if (name !== undefined && localName !== undefined) reject('has both name and localName; keep one');
  // yargs allows a default beside `demandOption`, and so do we.
  if (options.required && !options.demandOption && options.default !== undefined)
    reject('is required and has a default; keep one');
  if (options.requiredUnless !== undefined && (options.required || options.default !== undefined)) {
    reject(`has requiredUnless and ${options.required ? 'required' : 'a default'}; keep one`);
  }
  const ofFlag = (['alias', 'shortcuts', 'shadow', 'bare'] as const).find(
    (key) => (options[key] ?? false) !== false,
  );
  if (options.envOnly && ofFlag)
    reject(`is envOnly, so it has no flag; remove ${/s$/.test(ofFlag) ? 'the ' : ''}${ofFlag}`);
  if (options.argsOnly && (env || options.envOnly))
    reject('is argsOnly, so it has no environment variable; keep one');
  if (options.requiresArg && options.bare !== undefined) reject('has both requiresArg and bare; keep one');
  checkSeparator(options.split);
}
