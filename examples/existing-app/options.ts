// The options that have moved into classes. They keep their names and defaults.
import { Flag, types } from 'flagfill';

export class Globals {
  @Flag({ usage: 'The cluster to work on', alias: 'c', choices: ['staging', 'production'] })
  cluster: 'staging' | 'production' = 'staging';
  @Flag({ usage: 'Seconds to wait for it', type: types.uint }) timeout = 30;
  @Flag({ usage: 'Say more', alias: 'v', type: types.count }) verbose = 0;
  @Flag({ usage: 'Only say what would happen', type: Boolean }) dryRun?: boolean;
}

export class DeployOptions {
  @Flag({ usage: 'Fewest copies', type: types.uint }) minCopies = 1;
  @Flag({ usage: 'Most copies', type: types.uint }) maxCopies = 4;
  @Flag({ usage: 'Where to run', greedy: true }) regions = ['eu'];
  @Flag({ usage: 'Percent of the traffic to try first', type: Number, min: 1, max: 50 }) canary?: number;
}

export class LogOptions {
  @Flag({ usage: 'How many lines', alias: 'n', type: types.uint }) lines = 10;
  @Flag({ usage: 'Only lines with this text', type: String }) grep?: string;
}
