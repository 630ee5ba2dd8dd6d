// A hand-written yargs app that has moved half of its options, and one command, into classes.
import { readFileSync } from 'node:fs';
import { command, fill } from 'flagfill';
import yargs from 'yargs';
import { hideBin } from 'yargs/helpers';
import { announce, checkCopies, deploy, logs, status } from './handlers.js';
import { DeployOptions, Globals, LogOptions } from './options.js';
import { Scale } from './scale.js';

const app = yargs(hideBin(process.argv))
  .scriptName('ops')
  .env('OPS')
  .config('settings', 'A JSON file of options', (path) => JSON.parse(readFileSync(path, 'utf8')))
  .option('json', { type: 'boolean', describe: 'Print JSON' })
  .option('namespace', { type: 'string', default: 'default', describe: 'The part of the cluster' })
  .option('user', { type: 'string', alias: 'u', describe: 'Who to act as' });

await fill(app, new Globals())
  .middleware(announce)
  .command('status', 'Show the cluster', (inner) => inner, status)
  .command(
    'deploy <service>',
    'Ship a service',
    (inner) =>
      fill(inner, new DeployOptions())
        .positional('service', { type: 'string', demandOption: true })
        .option('tag', { type: 'string', default: 'latest', describe: 'The image to ship' })
        .option('watch', { type: 'boolean', describe: 'Follow it until it is up' })
        .implies('canary', 'watch')
        .conflicts('watch', 'dry-run')
        .check(checkCopies),
    (argv) => deploy(argv),
  )
  .command(
    'logs <service>',
    "Show a service's log",
    (inner) =>
      fill(inner, new LogOptions())
        .positional('service', { type: 'string', demandOption: true })
        .option('level', { choices: ['debug', 'info', 'error'], default: 'info', describe: 'Least level' })
        .option('reverse', { type: 'boolean', describe: 'Newest first' }),
    (argv) => logs(argv),
  )
  .command(command(Scale))
  .demandCommand()
  .recommendCommands()
  .strict()
  .parse();
