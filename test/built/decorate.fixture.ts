// Compiled, never run. Every line after a directive must be an error whose message holds the directive's text.
import { Command, decorate, Duration, Flag, Group, Ignore, parse, Positional, Secret, types } from 'flagfill';

class Db {
  host = '';
}

class Config {
  name = 'world';
  times = 1;
  wait = Duration.parse('1s');
  mode: 'a' | 'b' = 'a';
  ports: number[] = [];
  db = new Db();
  cache?: Db;
  state = 0;
  token?: Secret;
  key = new Secret('dev');
  run() {}
}

const Decorated = decorate(
  Config,
  {
    name: Positional(),
    times: Flag({ type: types.uint, alias: 'n', validate: (times) => times.toFixed() === '13' && 'unlucky' }),
    wait: Flag({ validate: (wait) => wait.seconds > 600 && 'too long' }),
    mode: Flag({ choices: ['a', 'b'] }),
    ports: Flag({ type: types.list(types.port) }),
    db: Group(),
    cache: Group({ type: Db, optional: true }),
    state: Ignore(),
  },
  Command('Greet someone'),
);
export const times: number = parse(Decorated).times;

decorate(Config, { token: Flag({ secret: true }), key: Flag() });

export class Mistakes {
  check() {
    // @ts-expect-error declare it as name?: Secret
    decorate(Config, { name: Flag({ secret: true }) });
    // @ts-expect-error Did you mean to write 'times'
    decorate(Config, { name: Flag(), tmies: Flag() });
    // @ts-expect-error gives values that the field cannot hold
    decorate(Config, { name: Flag({ type: types.port }) });
    // @ts-expect-error add choices
    decorate(Config, { mode: Flag() });
    // @ts-expect-error cannot hold every one of these choices
    decorate(Config, { mode: Flag({ choices: ['a', 'c'] }) });
    // @ts-expect-error types.list(Number)
    decorate(Config, { ports: Flag() });
    // @ts-expect-error need a field that holds a list
    decorate(Config, { name: Positional({ variadic: true }) });
    // @ts-expect-error needs a field that holds an object
    decorate(Config, { times: Group() });
    // @ts-expect-error declare the field with ?
    decorate(Config, { db: Group({ optional: true }) });
    // @ts-expect-error does not exist on type 'number'
    decorate(Config, { times: Flag({ validate: (times) => times.length > 1 && 'long' }) });
  }
}
