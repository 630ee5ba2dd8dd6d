import type { Argv } from 'yargs';
import type { Field } from '../../../model/model.js';
import type { Candidate } from '../../../sources/source.js';
import type { Raw } from '../../../values/entries.js';
import { enteredCommands, registeredIn, type ParsedArgv } from '../internals.js';

/** The words that are no flag or command. They are still raw here; yargs' own positionals would turn `1.10` into 1.1. */
export function wordsIn(app: Argv, argv: ParsedArgv): string[] {
  return [...argv._.slice(enteredCommands(app).length), ...(argv['--'] ?? [])].map(String);
}

/** Takes the first words out of `argv`, so that a strict app accepts them. An app that demands words must count them. */
export function removeWords(app: Argv, argv: ParsedArgv, count: number): void {
  if (registeredIn(app).demandedCommands._ !== undefined) return;
  const removed = argv._.splice(enteredCommands(app).length, count);
  argv['--']?.splice(0, count - removed.length);
}

/** Hands the words to the positionals in order, and returns those that are left. */
export function readPositionals(
  words: readonly string[],
  positionals: readonly Field[],
  given: Map<Field, Candidate[]>,
): string[] {
  let used = 0;
  for (const field of positionals) {
    if (used === words.length) break;
    const { name, variadic } = field;
    const texts = words.slice(used, variadic ? undefined : used + 1);
    const raw: Raw = variadic ? { tree: { items: texts } } : { texts };
    given.set(field, [{ origin: { kind: 'positional', name }, label: `<${name}>`, read: () => raw }]);
    used += texts.length;
  }
  return words.slice(used);
}
