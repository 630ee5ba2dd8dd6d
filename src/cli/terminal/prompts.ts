// Implements the field option `prompt`: asks for each missing value, and fills the objects again after each answer.
import type { BindResult } from '../../binding/bind.js';
import { maskError } from '../../binding/secrets/mask-error.js';
import { Masker } from '../../binding/secrets/masker.js';
import type { Setting } from '../../binding/setting.js';
import { PROMPT, type Problem } from '../../errors.js';
import { dashed } from '../../model/descriptions/labels.js';
import type { Field } from '../../model/model.js';
import { UNRANKED, type Entry } from '../../sources/entry.js';
import { splitLine } from '../../text/shell-words.js';
import { Interruption } from '../../lifecycle/interruption.js';
import type { PromptOptions, Question } from '../options.js';
import { hasTerminal, Terminal } from './terminal.js';

const TRIES = 3;

/** Thrown when a signal ends a prompt. */
export class Interrupted extends Error {
  readonly exitCode: number | undefined;

  constructor(exitCode: number | undefined) {
    super('the prompt was interrupted');
    this.exitCode = exitCode;
  }
}

/** Resolves to `undefined` if the user gives no answer. */
type Ask = (question: Question, field: Field) => Promise<string | undefined>;

/** A setting to ask for, and the error that its absence causes. */
interface Missing {
  readonly setting: Setting;
  readonly cause: Problem;
}

/** The next setting to ask for. There is none if any error would remain after all prompts. */
function findNextMissing({ problems: [cause], needs, sections }: BindResult): Missing | undefined {
  const canAsk = (setting: Setting): boolean =>
    Boolean(setting.field.options.prompt) &&
    setting.used.length === 0 &&
    sections.some(({ settings }) => settings.includes(setting));
  const setting = needs[0]?.find(canAsk);
  return setting && cause && needs.every((each) => each.some(canAsk)) ? { setting, cause } : undefined;
}

function createQuestion({ field, secret }: Setting, problem: string | undefined): Question {
  const { prompt } = field.options;
  const text = typeof prompt === 'string' ? prompt : field.usage || field.name;
  return { text, secret, choices: field.type.item.choices, problem };
}

/** Removes the quotes or backslashes that a terminal adds to a file that is dragged into it. */
function unquotePath(answer: string): string {
  if (process.platform === 'win32') return answer.replace(/^"([^"]*)" ?$/, '$1');
  const isQuoted = /^(?:'[^']*'(?:\\''[^']*')*|"[^"]*"|(?:[^\s'"\\]|\\\W)+) ?$/.test(answer);
  return isQuoted ? (splitLine(answer).words[0] ?? answer) : answer;
}

/** Translates the forms that people use only at a prompt. */
function normalizeAnswer({ type: { shape, item } }: Field, answer: string): string {
  if (shape !== 'scalar') return answer;
  if (item.kind === 'boolean') return answer.replace(/^y$/i, 'true').replace(/^n$/i, 'false');
  return item.isRelative ? unquotePath(answer) : answer;
}

function describeAnswer(field: Field): string {
  return `the answer for ${field.role === 'flag' ? dashed(field.name) : field.name}`;
}

function entryOfAnswer(field: Field, answer: string): Entry {
  const content = { texts: [normalizeAnswer(field, answer)] };
  return {
    ...UNRANKED,
    origin: PROMPT,
    where: describeAnswer(field),
    field,
    content,
  };
}

function pasteError(field: Field): string {
  const [variable] = field.fileVariables;
  const advice = variable ? `; put it in a file, and set ${variable} to the file's path` : '';
  return `${describeAnswer(field)}: expected one line, got several${advice}`;
}

/** Returns `undefined` if the user gives no answer. After three wrong answers, the result has the error of the last. */
async function askFor(
  { setting, cause }: Missing,
  before: BindResult,
  answers: Entry[],
  ask: Ask,
): Promise<BindResult | undefined> {
  const { field, path } = setting;
  const index = answers.length;
  let result: BindResult | undefined;
  let problem: Problem | undefined;
  for (let tries = 0; tries === 0 || (problem && tries < TRIES); tries++) {
    const answer = await ask(createQuestion(setting, problem?.message), field);
    if (answer === undefined) return undefined;
    if (answer === '') {
      result = undefined;
      problem = cause;
      continue;
    }
    answers[index] = entryOfAnswer(field, answer);
    result = before.again();
    problem = result.problems.find(
      (each) => each.source.name === PROMPT.name && `${each.path}.`.startsWith(`${path}.`),
    );
  }
  return result;
}

/** Uses the program's `ask` function, or else the terminal. It throws `Interrupted` as soon as a signal arrives. */
function createAsk(
  own: Exclude<PromptOptions['ask'], false>,
  interruption: Interruption,
  terminal?: Terminal,
): Ask {
  const { signal } = interruption;
  const aborted = new Promise<undefined>((resolve) =>
    signal.addEventListener('abort', () => resolve(undefined)),
  );
  return async (question, field) => {
    let answer: string | symbol | null | undefined;
    if (terminal) answer = await terminal.ask(question, pasteError(field));
    else if (!signal.aborted) answer = await Promise.race([own?.(question), aborted]);
    if (signal.aborted) throw new Interrupted(interruption.exitCode);
    // Prompt libraries return `null` or a symbol when the user cancels.
    return answer === undefined || answer === null || typeof answer === 'symbol' ? undefined : String(answer);
  };
}

/** Asks for each missing field that has `prompt`. `answers` is the source that was given to `bind` for them. */
export async function askForMissing(
  first: BindResult,
  answers: Entry[],
  options: PromptOptions,
): Promise<BindResult> {
  const { ask: own, signal } = options;
  if (own === false || !findNextMissing(first) || !(own ?? hasTerminal(options))) return first;
  // The program's own `ask` function handles Ctrl-C itself.
  const interruption = new Interruption({ signal, exit: !own });
  const terminal = own ? undefined : new Terminal(interruption);
  const ask = createAsk(own, interruption, terminal);
  let result = first;
  try {
    for (let missing = findNextMissing(result); missing; missing = findNextMissing(result)) {
      const next = await askFor(missing, result, answers, ask);
      if (!next) break;
      result = next;
    }
    return result;
  } catch (error) {
    throw maskError(new Masker(result.sections), error);
  } finally {
    await terminal?.close();
    interruption.end();
  }
}
