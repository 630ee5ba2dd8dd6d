#!/usr/bin/env node
// The tool that the shells complete. It notes the words that it is run with.
import { appendFileSync } from 'node:fs';
import { Command, dataSource, decorate, Flag, Positional, run } from 'flagfill';

const args = process.argv.slice(2);
const BRANCHES = [
  'one two',
  "it's",
  'say "hi"',
  'k:v::w',
  'pay$HOME',
  'run$(touch ran)`touch ran`;',
  'back\\slash',
  'été!',
];

class Deploy {
  city = '';
  branch = '';
  host = '';
  out = '';
  token = '';
  target = '';
  run() {}
}
decorate(
  Deploy,
  {
    city: Flag({ usage: 'Where: a $(touch ran) city', choices: ['New York', 'New Delhi', 'Oslo'] }),
    branch: Flag({ complete: async () => BRANCHES }),
    host: Flag(),
    out: Flag(),
    token: Flag({ secret: true, choices: ['hunter2'] }),
    target: Positional({ complete: () => ['world'] }),
  },
  Command({ usage: "Don't wait", alias: 'ship' }),
);

class Tool {
  logLevel = '';
  verbose = false;
}
decorate(Tool, { logLevel: Flag({ local: true }), verbose: Flag() }, Command({ subcommands: [Deploy] }));

if (/^(completion|--get-yargs-completions)/.test(args[0])) {
  const sources = [dataSource('never read', () => appendFileSync('ran', ''))];
  await run(Tool, { name: 'tool', completion: true, sources });
} else {
  appendFileSync('lines', `${JSON.stringify(args)}\n`);
}
