import type { Problem } from '../errors.js';
import type { Field } from '../model/model.js';
import { variablesOf } from '../model/name-checks.js';
import type { Candidate, Layer, OpenRequest, Provider } from '../sources/source.js';
import { settle, type Given } from './setting.js';
import { fieldsOf, type Target } from './target.js';

/** What each layer that knows of a field gives it, the strongest first. */
export function givenIn(layers: readonly Layer[], field: Field): Given[] {
  const given: Given[] = [];
  // A host app may read the very variable or file that we read.
  const isNew = ({ label }: Candidate): boolean =>
    !given.some((each) => each.candidates.some((other) => other.label === label));
  layers.forEach((layer, rank) => {
    const candidates = layer.candidatesFor(field).filter(isNew);
    if (candidates.length > 0) given.push({ rank, candidates });
  });
  return given;
}

/** The sources of one parse. Each is opened once, however many targets read it. */
export class Layers {
  /** Every variable that some field reads. */
  readonly variables: ReadonlySet<string>;
  private readonly opened = new Map<unknown, Layer>();

  constructor(
    private readonly targets: readonly Target[],
    private readonly otherCommands: OpenRequest['otherCommands'],
    private readonly report: (problem: Problem) => void,
  ) {
    this.variables = new Set(targets.flatMap(fieldsOf).flatMap(variablesOf));
    // Those without a flag go first, since an env file may name the config file.
    const providers = targets.flatMap(({ sources }) => sources);
    for (const provider of providers) if (!provider.flag) this.open(provider);
    for (const provider of providers) if (provider.flag) this.open(provider);
  }

  /** A target's layers, the strongest first. */
  of(target: Target): Layer[] {
    return target.sources.flatMap(({ identity }) => this.opened.get(identity) ?? []);
  }

  private open(provider: Provider): void {
    const { identity } = provider;
    if (this.opened.has(identity)) return;
    const readers = this.targets.filter(({ sources }) => sources.some((each) => each.identity === identity));
    const { variables, otherCommands, report } = this;
    this.opened.set(
      identity,
      provider.open({ named: this.named(identity), readers, variables, otherCommands, report }),
    );
  }

  /** The file that the user named for a source, if any. */
  private named(identity: unknown): OpenRequest['named'] {
    const owner = this.targets.find((target) => target.fileFlags.has(identity));
    const field = owner?.fileFlags.get(identity);
    if (!owner || !field) return undefined;
    const { candidates, value, refusals } = settle(field, givenIn(this.of(owner), field));
    const [winner] = candidates;
    if (!winner) return undefined;
    const empty = value === '' && winner.origin.kind === 'flag' ? 'expected a path' : undefined;
    const reason = refusals[0]?.[1] ?? empty;
    if (reason) this.report({ path: '', source: winner.origin, message: `${winner.label}: ${reason}` });
    return value ? { path: value as string, label: winner.label } : undefined;
  }
}
