// Collects the obstacles to moving each option, and writes the advice for them.
import type { Options } from 'yargs';
import { checkOptionKeys } from './keys.js';
import { MachineValues } from './machine-values.js';
import { createNameCheck } from './names.js';
import { planField, planPositional, type PlannedField } from './plan.js';
import type { DeclaredApp } from './read-app.js';
import { fieldSource, type SourceSyntax } from './source.js';
import { CannotMigrate, without } from './cannot-migrate.js';

/** Plans the fields of one app. */
export class Planner {
  readonly #app: DeclaredApp;
  readonly #positionals: readonly string[];
  readonly #machineValues = new MachineValues();
  readonly #checkNames: (name: string) => string | undefined;

  constructor(app: DeclaredApp, positionals: readonly string[]) {
    this.#positionals = positionals;
    this.#app = app;
    this.#checkNames = createNameCheck(app);
  }

  /** Returns all obstacles of an option, and the field that it can have after they are removed. */
  plan(name: string, option: Options): { obstacles: CannotMigrate[]; field?: PlannedField } {
    try {
      this.#check(name, option);
      const plan = this.#positionals.includes(name) ? planPositional : planField;
      return { obstacles: [], field: plan(name, option, this.#app.settings) };
    } catch (error) {
      if (!(error instanceof CannotMigrate)) throw error;
      const rest = error.changed ? this.plan(name, error.changed) : { obstacles: [] };
      return { ...rest, obstacles: [error, ...rest.obstacles] };
    }
  }

  #check(name: string, option: Options): void {
    if (this.#app.positionals.has(name))
      throw new CannotMigrate('it is a positional argument', 'pass its whole command module to fromYargs');
    checkOptionKeys(name, option);
    const reason = this.#checkNames(name);
    if (reason) throw new CannotMigrate(reason, 'rename it and try again, or leave it on the app');
    const fact = this.#machineValues.inDefault(name, option.default);
    if (fact) {
      const advice = 'give the field the expression of that default as its initial value';
      throw new CannotMigrate(
        `its default seems to come from ${fact}, which must not be written into the class`,
        advice,
        without(option, 'default'),
      );
    }
    for (const [key, value] of Object.entries(without(option, 'default'))) {
      const inText = [value]
        .flat()
        .map((item) => this.#machineValues.inText(item))
        .find(Boolean);
      if (inText)
        throw new CannotMigrate(
          `${inText} appears in its ${key}`,
          `copy the expression of its ${key} to the field`,
          without(option, key),
        );
    }
  }
}

/** `it has a coerce ...; keep .coerce('x', ...) on the app, and write @Flag(...) x?: string` */
export function formatObstacles(
  obstacles: readonly CannotMigrate[],
  field: PlannedField | undefined,
  syntax: SourceSyntax,
): string {
  const reasons = obstacles.map(({ message }) => message).join(', and ');
  if (!field) return `${reasons}; ${obstacles.at(-1)?.advice}`;
  return `${reasons}; to move it, ${obstacles.map(({ advice }) => advice).join(', ')}, and write ${fieldSource(field, syntax)}`;
}
