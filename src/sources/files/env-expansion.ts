import { Refusal } from '../../errors.js';
import { textIn } from '../environment.js';
import { Expander, referencesIn } from '../expander.js';
import type { Environment } from '../source.js';
import type { Statement } from './dotenv.js';

type Value = Pick<Statement, 'text' | 'flaw'>;

/** Expands the lines of an env file in order. Each sees the environment, and below that the lines above it. */
export class EnvExpansion {
  /** For a line without a value: the first cause, which may lie further up. */
  private readonly earlier = new Map<string, string | { readonly cause: string }>();
  private readonly references = new Map<string, Set<string>>();

  constructor(private readonly env: Environment) {}

  expand(name: string, statement: Statement): Value {
    const { line, quote } = statement;
    let cause: string | undefined;
    const find = (wanted: string): string | Refusal | undefined => {
      const above = this.earlier.get(wanted);
      return (
        textIn(this.env, wanted) ?? (typeof above === 'object' ? new Refusal((cause = above.cause)) : above)
      );
    };
    let value: Value = statement;
    if (statement.flaw === undefined && quote !== "'") {
      const references = this.references.get(name) ?? new Set<string>();
      for (const each of referencesIn(statement.text)) this.references.set(name, references.add(each));
      try {
        value = { text: new Expander(find).text(statement.text) };
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        value = { text: '', flaw: error.message };
      }
    }
    this.earlier.set(
      name,
      value.flaw === undefined ? value.text : { cause: cause ?? `line ${line}: ${value.flaw}` },
    );
    return value;
  }

  /** All the variables that a value is made of. */
  namesBehind(name: string): string[] {
    const names = new Set(this.references.get(name));
    for (const each of names) this.references.get(each)?.forEach((other) => names.add(other));
    return [...names];
  }
}
