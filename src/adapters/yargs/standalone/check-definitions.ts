import { checkProjectMarks } from '../../../binding/secrets/project-rules.js';
import { checkUsage } from '../../../binding/usage-checks.js';
import { unexpectedArgumentsError } from '../../../arguments/argument-errors.js';
import type { CommandLine } from '../../../cli/routing/command-line.js';
import { createSublevel, objectsUpTo, type Level } from '../../../cli/routing/levels.js';
import { chosenLevel, lastNamed, levelsOf } from '../../../cli/routing/route.js';
import { runAsync, type Router } from '../../../cli/routing/router.js';
import type { YargsView } from '../../../arguments/yargs-view.js';
import type { Class } from '../../../decorators/options.js';
import { DefinitionError, messageOf } from '../../../errors.js';
import {
  isLoaded,
  loadEntry,
  mapChosen,
  type CommandEntry,
  type LoadedEntry,
} from '../../../model/commands.js';
import type { Guard } from '../../../model/mapping/guard.js';
import { quote } from '../../../text/echo.js';
import { splitLine } from '../../../text/shell-words.js';
import { createView } from '../options/view.js';
import { addRoot, createApp, createRouter } from './create-app.js';
import type { RunOptions } from './options.js';
import { describeRoot } from './run.js';

function isWithin(level: Level | undefined, owner: Class): boolean {
  return level !== undefined && (level.entry?.source === owner || isWithin(level.parent, owner));
}

/** Reports the unknown commands and flags in an example. Values are not checked, because they may be placeholders. */
function findUnknownNames(line: CommandLine): string[] {
  const commands = levelsOf([lastNamed(line.route)]).flatMap(({ subcommands }) => subcommands);
  const [token] = line.positionals;
  const isCommand =
    token !== undefined && /^\w/.test(token) && chosenLevel(line.route).positionals.length === 0;
  const unknown =
    isCommand && commands.length > 0 ? [unexpectedArgumentsError([token], commands, false)] : [];
  return [...line.problems, ...unknown].map(({ message }) => message);
}

/** Visits every command of a tree and collects its definition errors. */
class TreeCheck {
  readonly #name: string;
  readonly errors = new Set<string>();
  readonly #levels: Level[] = [];

  constructor(name: string) {
    this.#name = name;
  }

  guardFor(path: readonly string[]): Guard {
    return (step) => {
      try {
        return step();
      } catch (error) {
        this.#add(path, error instanceof DefinitionError ? error.message : `it throws: ${messageOf(error)}`);
        return undefined;
      }
    };
  }

  async checkBelow(view: YargsView, parent: Level): Promise<void> {
    this.#levels.push(parent);

    for (const listed of parent.subcommands) {
      const path = [...parent.object.commandPath, listed.name];
      const entry = isLoaded(listed) ? listed : await this.#load(listed, path);
      const guard = this.guardFor(path);
      // Stop at a command that lists itself as a subcommand.
      const level =
        entry && !isWithin(parent, entry.source) && guard(() => createSublevel(view, parent, entry, guard));
      if (level) await this.checkBelow(view, level);
    }
  }

  /** Checks each command together with its parents, as a parse does. */
  checkChains(): void {
    const objects = this.#levels.map(({ object }) => object);
    const others = { paths: [], describe: () => ({ objects, unmapped: [] }) };
    for (const level of this.#levels) {
      const guard = this.guardFor(level.object.commandPath);
      guard(() => checkUsage(objectsUpTo(level)));
      guard(() => checkProjectMarks(objectsUpTo(level), others));
    }
  }

  async checkExamples(router: Router): Promise<void> {
    for (const { entry, object } of this.#levels) {
      for (const [example] of entry?.examples ?? []) {
        const { words, commandLength } = splitLine(example.trim());
        if (words[0] !== '$0') continue;
        for (const message of await this.#unknownInExample(router, words.slice(1, commandLength)))
          this.#add(object.commandPath, `the example ${quote(example)}: ${message}`);
      }
    }
  }

  async #unknownInExample(router: Router, args: readonly string[]): Promise<string[]> {
    try {
      return findUnknownNames(await runAsync(router.read(args)));
    } catch (error) {
      // The example uses a command whose error has already been recorded.
      if (this.errors.size > 0) return [];
      throw error;
    }
  }

  async #load(entry: CommandEntry, path: readonly string[]): Promise<LoadedEntry | undefined> {
    try {
      return await loadEntry(entry);
    } catch (error) {
      this.#add(path, error instanceof DefinitionError ? error.message : `load() fails: ${messageOf(error)}`);
      return undefined;
    }
  }

  #add(path: readonly string[], message: string): void {
    this.errors.add(`${[this.#name, ...path].join(' ')}: ${message}`);
  }
}

/**
 * Checks every command of a program, including lazy ones and the command lines in their `examples`. Call it from a
 * test. It reads no source and runs no command. It rejects with one `DefinitionError` that lists all the errors.
 *
 * @example test('the commands are sound', () => checkDefinitions(Tool, options))
 */
export async function checkDefinitions(rootClass: Class, givenOptions: RunOptions = {}): Promise<void> {
  const [entry, options] = describeRoot(rootClass, givenOptions);
  const check = new TreeCheck(options.name ?? entry.name);
  const guard = check.guardFor([]);
  const app = guard(() => createApp(options));
  const top = app && guard(() => addRoot(app, mapChosen(entry, options, guard), options, guard));
  if (top) {
    await check.checkBelow(createView(app), top);
    check.checkChains();
    await check.checkExamples(createRouter(app, top, options));
  }
  if (check.errors.size > 0) throw new DefinitionError([...check.errors].join('\n'));
}
