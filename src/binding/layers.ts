import type { Problem } from '../errors.js';
import type { Field } from '../model/model.js';
import { variablesOf } from '../model/name-checks.js';
import type { Candidate, Layer, Provider } from '../sources/source.js';
import { variableLayer, variablesIn } from '../sources/variables.js';
import { settle } from './setting.js';
import { modelsOf, providersOf, type Target } from './target.js';

/** What the adapter found. */
export interface Input {
  /** Outranks everything: the command line. */
  readonly given: ReadonlyMap<Field, readonly Candidate[]>;
  /** Outranks only the default: what a host app's own config holds. */
  readonly inherited: ReadonlyMap<Field, readonly Candidate[]>;
  readonly otherCommands: readonly (readonly string[])[];
}

/** The environment and the sources of one parse. Each source is opened once, however many targets read it. */
export class Layers {
  /** Every variable that some field reads. */
  readonly knownVariables: ReadonlySet<string>;
  private readonly environments = new Map<Target, Layer>();
  private readonly opened = new Map<string, Layer>();

  constructor(
    private readonly targets: readonly Target[],
    private readonly input: Input,
    private readonly report: (problem: Problem) => void,
  ) {
    const fields = targets.flatMap(modelsOf).flatMap((model) => model.fields);
    this.knownVariables = new Set(fields.flatMap(variablesOf));
    for (const target of this.knownVariables.size > 0 ? targets : []) {
      const { env = process.env, readEnv = true } = target.options;
      if (readEnv)
        this.environments.set(target, variableLayer(variablesIn(env, this.knownVariables), report));
    }
    // Those without a flag go first, since an env file may name the config file.
    const providers = targets.flatMap((target) => providersOf(target.options));
    for (const provider of providers) if (!provider.flag) this.open(provider);
    for (const provider of providers) if (provider.flag) this.open(provider);
  }

  /** A target's layers, the strongest first. */
  of(target: Target): Layer[] {
    const sources = providersOf(target.options).map(({ identity }) => this.opened.get(identity));
    return [this.environments.get(target), ...sources].filter((layer) => layer !== undefined);
  }

  /** Everything that gives a field, the winner first. */
  candidatesFor(field: Field, layers: readonly Layer[]): Candidate[] {
    const all = [
      ...(this.input.given.get(field) ?? []),
      ...layers.flatMap((layer) => layer.candidatesFor(field)),
      ...(this.input.inherited.get(field) ?? []),
    ];
    // A host app may read the very variable or file that we read.
    return all.filter(({ label }, i) => all.findIndex((other) => other.label === label) === i);
  }

  private open(provider: Provider): void {
    const { identity } = provider;
    if (this.opened.has(identity)) return;
    const readers = this.targets.filter(({ options }) =>
      providersOf(options).some((p) => p.identity === identity),
    );
    const { otherCommands } = this.input;
    this.opened.set(
      identity,
      provider.open({ named: this.named(identity), readers, otherCommands, report: this.report }),
    );
  }

  /** The file that the user named for a source, if any. */
  private named(identity: string): { path: string; label: string } | undefined {
    const owner = this.targets.find((target) => target.selectors.has(identity));
    const field = owner?.selectors.get(identity)?.fields[0];
    if (!owner || !field) return undefined;
    const { candidates, value, refusals } = settle(field, this.candidatesFor(field, this.of(owner)));
    const [winner] = candidates;
    if (!winner) return undefined;
    const empty = value === '' && winner.origin.kind === 'flag' ? 'expected a path' : undefined;
    const reason = refusals[0]?.[1] ?? empty;
    if (reason) this.report({ path: '', source: winner.origin, message: `${winner.label}: ${reason}` });
    return value ? { path: value as string, label: winner.label } : undefined;
  }
}
