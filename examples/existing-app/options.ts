// The options that have moved into classes. They keep their names and defaults.
import { Flag, types } from 'flagfill';

export class Globals {
  @Flag({ describe: 'The cluster to work on', alias: 'c', choices: ['staging', 'production'] })
  cluster: 'staging' | 'production' = 'staging';
  @Flag({ describe: 'Seconds to wait for it', type: types.uint }) timeout = 30;
  @Flag({ describe: 'Say more', alias: 'v', type: types.count }) verbose = 0;
  @Flag({ describe: 'Only say what would happen', type: Boolean }) dryRun?: boolean;
}

export class DeployOptions {
  @Flag({ describe: 'Fewest copies', type: types.uint }) minCopies = 1;
  @Flag({ describe: 'Most copies', type: types.uint }) maxCopies = 4;
  @Flag({ describe: 'Where to run', greedy: true }) regions = ['eu'];
  @Flag({ describe: 'Percent of the traffic to try first', type: Number, min: 1, max: 50 }) canary?: number;
}

export class LogOptions {
  @Flag({ describe: 'How many lines', alias: 'n', type: types.uint }) lines = 10;
  @Flag({ describe: 'Only lines with this text', type: String }) grep?: string;
}
