import { Cidr, Duration, Flag, Group, LogLevel, Secret, types, type ParseOptions } from 'flagfill';
import { configFile, envFile } from 'flagfill/files';

class Listen {
  @Flag({ describe: 'Address to bind', type: types.ip }) address = '0.0.0.0';
  @Flag({ describe: 'Port to bind', type: types.port, alias: 'p' }) port = 8080;
  @Flag({ describe: 'Most open connections', type: types.uint, min: 1 }) maxClients = 1024;
  @Flag({ describe: 'Largest request body', type: types.bytes, default: '10MiB' }) maxBody!: number;
}

class Retry {
  @Flag({ describe: 'Tries for each request', type: types.int, min: 1, max: 10 }) attempts = 3;
  @Flag('Wait before the first retry') backoff = Duration.parse('250ms');
}

class Upstream {
  @Flag({ describe: 'The server to forward to', type: URL, required: true }) url!: URL;
  @Flag({ describe: 'Its share of the requests', type: types.uint, min: 1 }) weight = 1;
  @Flag({ describe: 'Bearer token for it', secret: true }) token?: Secret;
}

class Route {
  @Flag({ describe: 'The start of the paths', type: String, required: true }) prefix!: string;
  @Flag('Headers to add to each request') headers: Record<string, string> = {};
  @Flag({ describe: 'How to pick a server', choices: ['round-robin', 'least-busy'] })
  balance: 'round-robin' | 'least-busy' = 'round-robin';
}

class Timeouts {
  @Flag('To reach a server') connect = Duration.parse('5s');
  @Flag('To get its whole answer') read = Duration.parse('30s');
  @Flag('To keep a quiet connection') idle = Duration.parse('90s');

  validate() {
    return this.connect.seconds > this.read.seconds ? 'connect must not be longer than read' : undefined;
  }
}

class Tls {
  @Flag({ usage: 'Certificate [file]', type: String, required: true }) cert!: string;
  @Flag({ usage: 'Private key [file]', type: String, required: true }) key!: string;
  @Flag({ describe: 'Oldest protocol to accept', choices: ['1.2', '1.3'] }) minVersion: '1.2' | '1.3' = '1.2';
}

class Cache {
  @Flag('Keep answers in memory') enabled = true;
  @Flag({ describe: 'Memory for answers', type: types.bytes, default: '256MiB' }) size!: number;
  @Flag('How long an answer is fresh') ttl = Duration.parse('5m');
}

class Log {
  @Flag('Least level to log') level = LogLevel.parse('info');
  @Flag({ describe: 'Format of a line', choices: ['text', 'json'] }) format: 'text' | 'json' = 'text';
  @Flag('Paths to leave out') skip = ['/healthz'];
}

export class ProxyConfig {
  @Flag({ describe: 'Name in the Via header', formerly: 'serverName' }) name = 'edge';
  @Flag({ describe: 'Networks that may set X-Forwarded-For', type: types.list(Cidr) }) trusted: Cidr[] = [];
  @Flag('Compress the answers') gzip = true;
  @Flag({ describe: 'Servers to forward to', type: types.list(Upstream) }) upstreams: Upstream[] = [];
  @Flag({ describe: 'Routes by name', type: types.record(Route) }) routes: Record<string, Route> = {};
  @Group({ title: 'Listening' }) listen = new Listen();
  @Group({ title: 'Retries' }) retry = new Retry();
  @Group({ title: 'Timeouts' }) timeout = new Timeouts();
  @Group({ title: 'TLS (off unless given)', type: Tls, optional: true }) tls?: Tls;
  @Group({ title: 'Cache' }) cache = new Cache();
  @Group({ title: 'Logging' }) log = new Log();
}

export const options: ParseOptions = {
  name: 'proxy',
  usage: 'Forward HTTP requests to a pool of servers',
  version: '1.0.0',
  envPrefix: 'Proxy',
  printConfig: true,
  sources: [envFile('.env'), configFile({ paths: ['proxy.yaml'] })],
};
