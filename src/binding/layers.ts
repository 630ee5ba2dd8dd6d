import { Refusal, type Problem } from '../errors.js';
import type { KnownVariables, Layer, OpenRequest, Provider } from '../sources/source.js';
import { knownVariables } from '../sources/variable-layer.js';
import { listOf, textOf } from '../values/tree.js';
import { givenIn } from './setting.js';
import { fieldsOf, type Target } from './target.js';
import { warn } from './warnings.js';

/** The sources of one parse. Each is opened once, however many targets read it. */
export class Layers {
  readonly variables: KnownVariables;
  private readonly opened = new Map<unknown, readonly Layer[]>();

  constructor(
    private readonly targets: readonly Target[],
    private readonly otherCommands: OpenRequest['otherCommands'],
    private readonly report: (problem: Problem) => void,
  ) {
    this.variables = knownVariables(targets.flatMap(fieldsOf));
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
