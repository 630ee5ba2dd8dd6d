// The same result from JavaScript without decorators. Its subcommand is a hand-written one.
import { Duration, fill } from 'flagfill';
import { configFile, envFile } from 'flagfill/files';
import yargs from 'yargs';

const config = {
  debug: false,
  tags: [],
  db: { host: '' },
  serve: { mode: '' },
  p: 80,
  wait: Duration.parse('5s'),
};
const options = { envPrefix: 'Tool', sources: [envFile('tool.env'), configFile()] };

fill(yargs(process.argv.slice(2)).strict(), config, options)
  .command('serve <root>', '', {}, ({ root }) => {
    console.log(
      [root, config.p, config.wait, config.serve.mode, config.debug, config.db.host, config.tags, true].join(
        ' ',
      ),
    );
  })
  .parse();
