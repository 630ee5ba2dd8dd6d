// A deployment file with all the forms of a tree: overlays, a class that holds itself, short forms and variants.
import { Flag, Secret, types } from 'flagfill';

export class Disk {
  @Flag() path = '/var';
  @Flag() retries = 0;
}
export class S3 {
  @Flag({ type: String, required: true }) bucket!: string;
  @Flag({ type: String, secret: true }) accessKey?: Secret;
  @Flag() retries = 3;
}
export const store = types.variant('type', { s3: S3, disk: Disk });

export class Build {
  @Flag() context = '.';
  @Flag() target = '';
  @Flag() args: Record<string, string> = {};

  static parse(text: string) {
    if (text.includes('?')) throw new Error('write a folder');
    return Object.assign(new Build(), { context: text });
  }
}
export class Dependency {
  @Flag() condition = 'started';
}
export class Route {
  @Flag() receiver = '';
  @Flag({ type: store }) archive?: S3 | Disk;
  @Flag({ type: types.list(() => Route) }) routes: Route[] = [];
}
export class Service {
  @Flag({ type: Build }) build?: Build;
  @Flag() environment: Record<string, string> = {};
  @Flag({ type: types.record(Dependency) }) dependsOn: Record<string, Dependency> = {};
}
export class Deployment {
  @Flag({ type: store }) store: S3 | Disk = new Disk();
  @Flag({ type: Build }) build?: Build;
  @Flag({ type: types.record(Service) }) services: Record<string, Service> = {};
  @Flag({ type: types.list(() => Route) }) routes: Route[] = [];
  @Flag() labels: Record<string, string> = { base: '1' };
  @Flag() tags = ['default'];
}

/** An instance with some of its fields set. */
export const made = (Class, values = {}) => Object.assign(new Class(), values);
