// A class with a field of each kind that sources treat in a way of its own.
import { Flag, Group, Secret, types } from 'flagfill';
import { viaParse } from './programs.js';
import { short, yaml } from './sources.js';

export class Database {
  @Flag() host = '';
  @Flag() port = 1;
  @Flag({ secret: true }) password = new Secret('');
}
export class Api {
  @Flag() root = '/';
  @Flag() insecure = true;
}
export class Service {
  @Flag() note = '';
  @Flag({ secret: true }) token = new Secret('');
  @Flag({ type: types.record(Database) }) dbs: Record<string, Database> = {};
  @Flag({ type: types.list(Database) }) ups: Database[] = [];
  @Flag({ type: types.record(Database), secret: true }) tenants = new Secret<Record<string, Database>>({});
  @Flag() labels: Record<string, string> = {};
  @Flag({ type: types.record(types.list(String)) }) header: Record<string, string[]> = {};
  @Flag({ append: true }) tags: string[] = [];
  @Flag({ conflicts: 'api' }) offline = false;
  @Group({ type: Api, optional: true }) api?: Api;
  @Group() db = new Database();
}

/** Those of the last call of `parseService`. */
export let lastWarnings = [];
export function parseService(sources = [], env = {}, line = '', via = viaParse) {
  lastWarnings = [];
  return via(Service, line, {
    envPrefix: 'App',
    env,
    sources,
    onWarning: ({ message }) => lastWarnings.push(...short([message])),
  });
}
export const expanding = (text) => yaml(text, { expand: true });
