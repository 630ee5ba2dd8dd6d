// The program's handlers, checks and middleware. They were written for plain yargs, and know nothing of flagfill.

interface Common {
  cluster: string;
  timeout: number;
  verbose: number;
  dryRun?: boolean;
  json?: boolean;
  namespace: string;
  user?: string;
}

interface Deploy extends Common {
  service: string;
  tag: string;
  minCopies: number;
  maxCopies: number;
  regions: string[];
  canary?: number;
  watch?: boolean;
}

interface Logs extends Common {
  service: string;
  lines: number;
  grep?: string;
  level: string;
  reverse?: boolean;
}

const SERVICES = { web: 3, worker: 2 };
const LEVELS = ['debug', 'info', 'error'];
const LOG = [
  ['info', 'listening on 8080'],
  ['debug', 'GET /healthz'],
  ['error', 'GET /cart timed out'],
  ['info', 'GET /cart'],
] as const;

export function announce(argv: Common): void {
  if (argv.verbose > 0) console.error(`using ${argv.cluster}/${argv.namespace} as ${argv.user ?? 'guest'}`);
  if (argv.verbose > 1) console.error(`giving up after ${argv.timeout * 1000} ms`);
}

export function status(argv: Common): void {
  if (argv.json) console.log(JSON.stringify({ cluster: argv.cluster, timeout: argv.timeout, ...SERVICES }));
  else for (const [name, copies] of Object.entries(SERVICES)) console.log(`${name}: ${copies} copies`);
}

export function checkCopies(argv: Pick<Deploy, 'minCopies' | 'maxCopies'>): true | string {
  return argv.minCopies <= argv.maxCopies || '--min-copies must not be more than --max-copies';
}

export function deploy(argv: Deploy): void {
  const verb = argv.dryRun ? 'would deploy' : 'deploying';
  for (const region of argv.regions) {
    console.log(`${verb} ${argv.service}:${argv.tag} to ${region}, ${argv.maxCopies - argv.minCopies} spare`);
  }
  if (argv.canary !== undefined) console.log(`${100 - argv.canary}% of the traffic stays on the old one`);
}

export function logs(argv: Logs): void {
  let lines = LOG.filter(([level]) => LEVELS.indexOf(level) >= LEVELS.indexOf(argv.level));
  if ('grep' in argv) lines = lines.filter(([, text]) => text.includes(String(argv.grep)));
  lines = lines.slice(Math.max(0, lines.length - argv.lines));
  for (const [level, text] of argv.reverse ? lines.reverse() : lines) {
    console.log(`${argv.service} ${level} ${text}`);
  }
}
