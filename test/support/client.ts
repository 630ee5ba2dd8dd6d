// Two small classes for a host app to fill.
import { explain, Flag, Positional, types } from 'flagfill';

export class Client {
  @Flag() host = 'localhost';
  @Flag({ type: types.port }) port = 80;
  @Flag({ alias: 'd' }) debug = false;
  @Flag({ alias: 'v', type: types.count }) verbose = 0;
  @Flag() apiVersion = '';
}
export class Copy {
  @Positional('What to copy') src = '';
  @Flag({ required: true }) token = '';
}
export const noop = () => undefined;
export const sourceOf = (config, name) => explain(config).find(({ path }) => path === name).source;
