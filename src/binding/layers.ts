import { Refusal, type Problem } from '../errors.js';
import type { Field } from '../model/model.js';
import { variablesOf } from '../model/name-checks.js';
import type { Candidate, Layer, OpenRequest, Provider } from '../sources/source.js';
import { listOf, textOf } from '../values/tree.js';
import type { Given } from './setting.js';
import { fieldsOf, type Target } from './target.js';
import { warn } from './warnings.js';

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
  private readonly opened = new Map<unknown, readonly Layer[]>();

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
    const options = readers[0]?.options ?? {};
    const request = { readers, variables, otherCommands, report, env: options.env ?? process.env };
    this.opened.set(
      identity,
      provider.open({ ...request, named: this.named(identity), warn: (warning) => warn(options, warning) }),
    );
  }

  /** The files that the user named for a source, if any. */
  private named(identity: unknown): OpenRequest['named'] {
    const owner = this.targets.find((target) => target.fileFlags.has(identity));
    const field = owner?.fileFlags.get(identity);
    const winner = owner && field && givenIn(this.of(owner), field)[0]?.candidates[0];
    if (!winner || winner.isEmpty) return undefined;
    const { origin, label } = winner;
    try {
      const raw = winner.read();
      const given =
        'texts' in raw
          ? raw.texts
          : (listOf(raw.tree)?.items ?? [raw.tree]).map((item) => textOf(item) ?? '');
      const paths = field.type.shape === 'scalar' ? given.slice(-1) : given;
      if (!paths.includes('')) return { paths, label };
      throw new Refusal('expected a path');
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.report({ path: '', source: origin, message: `${label}: ${error.message}` });
    }
    return undefined;
  }
}
