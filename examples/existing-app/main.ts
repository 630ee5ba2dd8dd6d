// A hand-written yargs app that gains one filled config and one class command.
import { Command, command, Duration, fill, Flag, Positional, types, type CommandContext } from 'flagfill';
import yargs from 'yargs';
import { hideBin } from 'yargs/helpers';

class Cluster {
  @Flag({ usage: 'The cluster to work on', choices: ['staging', 'production'] })
  cluster: 'staging' | 'production' = 'staging';
  @Flag('How long to wait for it') timeout = Duration.parse('30s');
}

@Command('Change the size of a service')
class Scale {
  @Positional({ usage: 'The service', type: String }) service!: string;
  @Positional({ usage: 'How many copies', type: types.uint, max: 50 }) copies = 1;

  run(context: CommandContext) {
    const { cluster, timeout } = context.get(Cluster);
    console.log(`scaling ${this.service} to ${this.copies} on ${cluster}, within ${timeout}`);
  }
}

const config = new Cluster();

const app = yargs(hideBin(process.argv))
  .scriptName('ops')
  .option('json', { type: 'boolean', describe: 'Print JSON' })
  .command(
    'status',
    'Show the cluster',
    () => undefined,
    (argv) => console.log(argv.json ? JSON.stringify(config) : `${config.cluster} is up`),
  )
  .demandCommand()
  .recommendCommands()
  .strict();

await fill(app, config, { envPrefix: 'Ops' }).command(command(Scale)).parse();
