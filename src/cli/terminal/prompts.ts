// The field option `prompt`: asks for what is missing, and has the objects filled again with each answer.
import type { BindResult } from '../../binding/bind.js';
import { Setting } from '../../binding/setting.js';
import { PROMPT, type Problem } from '../../errors.js';
import { dashed } from '../../model/descriptions/labels.js';
import type { Field } from '../../model/model.js';
import { UNRANKED, type Entry } from '../../sources/entry.js';
import type { Question, PromptOptions } from '../options.js';
import { hasTerminal, Terminal } from './terminal.js';

const TRIES = 3;

type Ask = (question: Question) => string | undefined | PromiseLike<string | undefined>;

/** The settings that can be asked for, if nothing else is wrong. */
function promptableSettings({ problems, sections }: BindResult): Setting[] {
  const missing = problems.filter(({ source }) => source.kind === 'unset').map(({ path }) => path);
  const settings = sections
    .flatMap((section) => section.settings)
    .filter(({ field, used, path }) => field.options.prompt && used.length === 0 && missing.includes(path));
  return settings.length === problems.length ? settings : [];
}

function questionFor({ field, secret }: Setting, problem: string | undefined): Question {
  const { prompt } = field.options;
  const text = typeof prompt === 'string' ? prompt : field.usage || field.name;
  return { text, secret, choices: field.type.item.choices, problem };
}

function entryOfAnswer(field: Field, text: string): Entry {
  const where = `the answer for ${field.role === 'flag' ? dashed(field.name) : field.name}`;
  return { ...UNRANKED, origin: PROMPT, where, field, content: { texts: [text] }, isEmpty: text === '' };
}

/** Returns `undefined` at the end of the input. After three wrong answers, the result has the error of the last. */
async function askFor(
  setting: Setting,
  before: BindResult,
  answers: Entry[],
  ask: Ask,
): Promise<BindResult | undefined> {
  const { field, path } = setting;
  const index = answers.length;
  let result = before;
  let problem: Problem | undefined;
  for (let tries = 0; tries === 0 || (problem && tries < TRIES); tries++) {
    const answer = await ask(questionFor(setting, problem?.message));
    if (answer === undefined) return undefined;
    answers[index] = entryOfAnswer(field, String(answer));
    result = before.again();
    const isMissing = answer === '';
    problem = result.problems.find((each) =>
      isMissing
        ? each.path === path
        : each.source.name === PROMPT.name && `${each.path}.`.startsWith(`${path}.`),
    );
  }
  // An empty answer would only be asked for again.
  return problem?.source.kind === 'unset' ? undefined : result;
}

/** Asks for each missing field that has `prompt`. `answers` is the source that was given to `bind` for them. */
export async function askForMissing(
  first: BindResult,
  answers: Entry[],
  options: PromptOptions,
): Promise<BindResult> {
  const { ask: own } = options;
  if (own === false || promptableSettings(first).length === 0 || !(own ?? hasTerminal(options))) return first;
  const terminal = own ? undefined : new Terminal(options.signal);
  const ask: Ask = own ?? ((question) => terminal?.ask(question));
  let result = first;
  try {
    for (let [setting] = promptableSettings(result); setting; [setting] = promptableSettings(result)) {
      const next = await askFor(setting, result, answers, ask);
      if (!next) break;
      result = next;
    }
    return result;
  } finally {
    terminal?.close();
  }
}
