import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { Flag, Group, redact, types } from 'flagfill';
import { configFile } from 'flagfill/files';
import { stringify as toToml } from 'smol-toml';
import { stringify as toYaml } from 'yaml';
import { viaFill, viaLoad, viaParse } from '../../support/programs.js';
import { file } from '../../support/scratch.js';

class Limits {
  @Flag({ type: types.int }) maxSize = 0;
}
class Target {
  @Flag() host = '';
  @Flag() isUp = false;
  @Flag() tags: string[] = [];
}
class Job {
  @Flag() name = '';
  @Group() limits = new Limits();
  @Flag({ type: types.list(Target) }) targets: Target[] = [];
  @Flag({ type: types.record(types.list(Target)) }) byZone: Record<string, Target[]> = {};
}
class Config {
  @Flag({ type: types.list(Job) }) jobs: Job[] = [];
  @Flag({ type: types.record(Job) }) namedJobs: Record<string, Job> = {};
}

const plain = { noNullPrototype: true };
const text = fc.oneof(fc.string(), fc.constantFrom('1.10', 'null', 'true', '-x', '${A}', 'é\n'));
const mapOf = (value) =>
  fc.dictionary(fc.stringMatching(/^k[a-z0-9]{0,3}(_x)?$/), value, { maxKeys: 2, ...plain });
const target = fc.record({ host: text, isUp: fc.boolean(), tags: fc.array(text, { maxLength: 2 }) }, plain);
const targets = (minLength) => fc.array(target, { minLength, maxLength: 2 });
const job = fc.record(
  {
    name: text,
    limits: fc.record({ maxSize: fc.integer() }, plain),
    targets: targets(0),
    byZone: mapOf(targets(1)),
  },
  plain,
);
const tree = fc.record({ jobs: fc.array(job, { maxLength: 3 }), namedJobs: mapOf(job) }, plain);

/** Each value of a tree, with its flag. */
function leavesOf(value, flag = '', joint = '') {
  if (typeof value !== 'object') return [[flag, String(value)]];
  if (flag.endsWith('.tags')) return [[flag, JSON.stringify(value)]];
  return Object.entries(value).flatMap(([key, inner]) =>
    leavesOf(inner, flag + joint + key.replace(/[A-Z]/g, '-$&').toLowerCase(), key === 'limits' ? '-' : '.'),
  );
}

test('a random tree gives equal instances as YAML, TOML, JSON, variables and flags', () => {
  const property = fc.property(tree, (content) => {
    const fromFile = (name, write) =>
      viaLoad(Config, '', { sources: [configFile({ paths: [file(name, write(content))] })] });
    const fromEnv = (env) => viaLoad(Config, '', { envPrefix: '', env });
    const leaves = leavesOf(content);
    const flags = leaves.map(([flag, value]) => `--${flag}=${value}`);
    const [first, ...others] = [
      fromFile('t.json', JSON.stringify),
      fromFile('t.yaml', toYaml),
      fromFile('t.toml', toToml),
      fromEnv(
        Object.fromEntries(leaves.map(([flag, value]) => [flag.replace(/[.-]/g, '_').toUpperCase(), value])),
      ),
      fromEnv({ JOBS: JSON.stringify(content.jobs), NAMED_JOBS: JSON.stringify(content.namedJobs) }),
      viaParse(Config, flags),
      viaFill(Config, flags),
    ];
    expect(redact(first)).toEqual(content);
    for (const other of others) expect(other).toStrictEqual(first);
  });
  fc.assert(property, { seed: 20261220, numRuns: 40 });
});
