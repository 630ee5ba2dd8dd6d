// Compiled, never run. Every line after a directive must be an error whose message holds the directive's text.
import {
  Cidr,
  Command,
  command,
  Duration,
  fill,
  Flag,
  Group,
  Ignore,
  LogLevel,
  parse,
  Positional,
  registerType,
  reveal,
  run,
  Secret,
  types,
  type CommandContext,
} from 'flagfill';
import type { CommandModule } from 'yargs';
import type { Argv } from 'yargs';
import * as v from 'valibot';
import { z } from 'zod';

enum Speed {
  Slow,
  Fast,
}
enum Colour {
  Red = 'red',
  Green = 'green',
}
const FORMATS = ['json', 'text'] as const;

class Version {
  major = 0;
  static parse(text: string): Version {
    return Object.assign(new Version(), { major: Number(text) });
  }
}
class Db {
  @Flag() host = '';
}
class Tls {
  @Flag() cert = '';
}
const hex = {
  name: 'hex',
  parse: (text: string) => parseInt(text, 16),
  format: (n: number) => n.toString(16),
};
const Port = () => Flag({ type: types.port });

export class Everyday {
  @Flag() text = '';
  @Flag('Usage') count = 1;
  @Flag({ alias: 'd' }) debug = false;
  @Flag() big = 1n;
  @Flag() readonly annotated: number = 8080;
  @Flag() private hidden = 'x';
  @Flag({ type: types.int }) protected guarded = 1;
  @Flag() optional?: string;
  @Flag() maybe?: boolean;
  @Flag({ type: String }) nullable: string | null = null;
  @Flag({ type: Number, required: true }) definite!: number;
  @Flag() accessor reached = 1;
  @Flag() words: string[] = [];
  @Flag() frozen: readonly string[] = [];
  @Flag() labels: Record<string, string> = {};
  @Flag() empty = {};
  @Flag() table = new Map<string, string>();
  @Flag() view: ReadonlyMap<string, string> = new Map();
  @Flag() wait = Duration.parse('1s');
  @Flag() version = new Version();
  @Flag() since = new Date();
  @Flag({ type: Date, min: '2020-01-01' }) until?: Date;
  @Flag({ type: types.time('YYYY') }) year?: Date;
  @Flag({ type: URL }) url?: URL;
  @Flag({ type: Cidr }) network?: Cidr;
  @Flag({ type: LogLevel, default: 'info' }) level!: LogLevel;
  @Flag({ type: Version }) least?: Version;
  @Flag({ type: hex }) mask = 0;
  @Flag({ type: z.coerce.number() }) zod = 0;
  @Flag({ type: z.enum(['a', 'b']) }) zodEnum: 'a' | 'b' = 'a';
  @Flag({ type: v.pipe(v.string(), v.transform(Number)) }) valibot = 0;
  @Flag({ type: types.uint64, max: 5n }) id = 0n;
  @Flag({ type: types.list(Number), default: [1, 2] }) numbers!: number[];
  @Flag({ type: types.list(Duration) }) waits: readonly Duration[] = [];
  @Flag({ type: types.record(types.int), default: { a: 1 } }) limits: Record<string, number> = {};
  @Flag({ type: types.map(Boolean) }) switches = new Map<string, boolean>();
  @Flag({ type: types.oneOf(Speed), default: Speed.Fast }) speed = Speed.Slow;
  @Flag({ type: types.oneOf(['a', 'b']) }) letter: 'a' | 'b' = 'a';
  @Flag({ type: types.list(types.oneOf(Colour)) }) colours?: Colour[];
  @Flag({ choices: Colour }) colour = Colour.Red;
  @Flag({ choices: Speed }) pace?: Speed;
  @Flag({ choices: FORMATS }) format: (typeof FORMATS)[number] = 'json';
  @Flag({ choices: FORMATS }) wide = 'json';
  @Flag({ choices: FORMATS }) unset?: 'json' | 'text';
  @Flag({ choices: FORMATS }) formats: ('json' | 'text')[] = [];
  @Flag({ choices: FORMATS }) anyFormats: string[] = [];
  @Flag({ choices: FORMATS, type: String }) typed: 'json' | 'text' = 'json';
  @Flag({ choices: FORMATS, type: types.list(String) }) typedList?: ('json' | 'text')[];
  @Flag({ choices: [80, 443], type: types.port }) port: 80 | 443 = 80;
  @Flag({ choices: ['1s', '1m'] }) step = Duration.parse('1s');
  @Flag({ default: 5 }) five = 0;
  @Flag({ validate: (n) => (n % 2 === 0 ? undefined : 'must be even') }) even = 0;
  @Flag({ validate: (list) => list.length > 2 && 'too many' }) few: string[] = [];
  @Flag({ type: Duration, validate: (wait) => wait.seconds > 1 && 'too long' }) brief?: Duration;
  @Flag({ validate: (text: string) => text === '' && 'empty' }) private checked = 'x';
  @Port() listen = 80;
  @Positional('Usage') file = '';
  @Positional({ type: types.list(types.int) }) rest: number[] = [];
  @Group() db = new Db();
  @Group() readonly plain = { a: 1 };
  @Group({ type: Db }) built!: Db;
  @Group({ type: Tls, optional: true }) tls?: Tls;
  @Group({ type: Tls, optional: true }) nullTls: Tls | null = null;
  @Group({ type: Tls, optional: true, toggle: true }) toggled?: Tls;
  @Flag({ type: types.list(Db) }) dbs: Db[] = [];
  @Flag({ type: types.record(types.list(Db)) }) pools: Record<string, readonly Db[]> = {};
  @Flag({ type: types.map(Tls) }) certs?: Map<string, Tls>;
  @Flag({ type: types.set(types.port) }) open = new Set<number>();
  @Flag({ type: types.set(String), choices: FORMATS }) kinds = new Set<'json' | 'text'>();
  @Flag({ type: types.json() }) anything: unknown;
  @Flag({ type: types.json(z.object({ a: z.number() })) }) shaped = { a: 1 };
  @Flag({ type: types.path({ kind: 'file' }), env: ['A', 'B'] }) path = '';
  @Flag({ bare: 'always', requiredUnless: 'text' }) color = 'auto';
  @Positional({ variadic: true }) sources: readonly string[] = [];
  @Positional({ variadic: false }) single = '';
  @Positional({ passthrough: '--', variadic: true, type: types.list(String) }) passed?: string[];
  @Ignore() client = new Set<number>();
}

class Bucket {
  @Flag() bucket = '';
}
class Folder {
  @Flag() path = '';
}
const store = types.variant('type', { bucket: Bucket, folder: () => Folder });

export class Tree {
  @Flag({ type: types.list(() => Tree) }) children: Tree[] = [];
  @Flag({ type: types.record(types.list(() => Tree)), deepMerge: true }) byName: Record<string, Tree[]> = {};
  @Flag({ type: store }) store: Bucket | Folder = new Folder();
  @Flag({ type: types.list(store) }) mirrors: (Bucket | Folder)[] = [];
}

export class BooleanOr {
  @Flag({ type: types.booleanOr(String), default: true }) open?: boolean | string;
  @Flag({ type: types.booleanOr(types.oneOf(['inline'])) }) map: boolean | 'inline' = false;
}

export class YargsSpellings {
  @Flag({ type: 'string', describe: 'Name', demandOption: true }) name!: string;
  @Flag({ type: 'number', description: 'Port', validate: (port) => (port < 0 ? 'negative' : undefined) })
  port?: number;
  @Flag({ type: 'boolean' }) debug?: boolean;
  @Flag({ type: 'count' }) verbose = 0;
  @Flag({ type: 'string', choices: ['a', 'b'] }) mode?: 'a' | 'b';
  @Flag({ type: types.list('number') }) sizes: number[] = [];
  @Flag({ default: 3 }) retries!: number;
}

export function dashedNames(app: Argv): [boolean, string, number] {
  const settings = { dryRun: false, apiURL: '', allowedIPs: 1 };
  const argv = fill(app, settings).parseSync();
  return [argv['dry-run'], argv['api-url'], argv['allowed-ips']];
}

export function renamed(app: Argv): boolean {
  return fill(app, { dryRun: false }, { renamer: (name) => name.toUpperCase() }).parseSync().dryRun;
}

export class ConfigKeys {
  @Flag({ rest: true }) plugins: Record<string, unknown> = {};
  @Flag({ nullable: true, type: Number }) limit: number | null = 1;
  @Flag({ nullable: true, type: types.record(String) }) rules: Record<string, string | null> = {};
  @Flag({ nullable: true, type: types.record(types.json()) }) data: Record<string, unknown> = {};
}

export class Step {
  @Flag({ secret: true }) token?: Secret;
  @Flag({ type: types.list(() => Step) }) steps: Step[] = [];
}

export class Secrets {
  @Flag({ secret: true, required: true }) password!: Secret;
  @Flag({ secret: true, type: Number, default: 4, validate: (pin) => (pin > 0 ? undefined : 'no') })
  pin?: Secret<number>;
  @Flag() key = new Secret('dev');
  @Flag({ type: types.port }) port = new Secret(80);
  @Flag({ secret: true, choices: ['a', 'b'] }) choice?: Secret<'a' | 'b'>;
  @Flag({ secret: true, type: types.list(String) }) keys?: Secret<string[]>;
  @Flag() wait = Duration.parse('1s');
  @Group() step = new Step();
  @Positional({ secret: true }) code!: Secret;

  check(): [string, number | undefined, Duration, string | undefined] {
    const { password, pin, wait, step } = reveal<Secrets>(this);
    return [password, pin, wait, step.steps[0].steps[0].token];
  }
}

export class Mistakes {
  // @ts-expect-error declare it as plainToken?: Secret or plainToken!: Secret
  @Flag({ secret: true }) plainToken = '';
  // @ts-expect-error declare it as plainPin?: Secret<number>
  @Positional({ secret: true, type: Number }) plainPin?: number;
  // @ts-expect-error add secret: true
  @Flag({ type: String, required: true }) undeclared!: Secret;
  // @ts-expect-error a secret is a string; add a type
  @Flag({ secret: true }) untyped?: Secret<number>;
  // @ts-expect-error this type gives values that the field cannot hold
  @Flag({ secret: true, type: Number }) wrongSecret?: Secret;
  // @ts-expect-error declare it as Record<string, unknown>
  @Flag({ rest: true }) restOfStrings: Record<string, string> = {};
  // @ts-expect-error nullable needs a field that can hold null
  @Flag({ nullable: true }) notNull = 1;
  // @ts-expect-error this type gives values that the field cannot hold
  @Flag({ type: 'string' }) namedWrongly = 1;
  // @ts-expect-error change the type
  @Flag({ type: types.booleanOr(String) }) onlyText = '';
  // @ts-expect-error change the type
  @Flag({ type: types.booleanOr(Number) }) otherValue: boolean | string = false;
  // @ts-expect-error this type gives values that the field cannot hold
  @Flag({ type: store }) onlyOneClass = new Folder();
  // @ts-expect-error this type gives values that the field cannot hold
  @Flag({ type: types.list(store) }) onlyBuckets: Bucket[] = [];
  // @ts-expect-error this type gives values that the field cannot hold
  @Flag({ type: types.list(() => Tree) }) otherClass: Bucket[] = [];
  // @ts-expect-error types.list(Number)
  @Flag() numbers: number[] = [];
  // @ts-expect-error types.list(Number)
  @Positional() waits: Duration[] = [];
  // @ts-expect-error types.list(Number)
  @Flag() letters: ('a' | 'b')[] = [];
  // @ts-expect-error types.list(Number)
  @Flag() pair: [string, string] = ['a', 'b'];
  // @ts-expect-error types.record(Number)
  @Flag() limits: Record<string, number> = {};
  // @ts-expect-error types.map(Number)
  @Flag() table = new Map<string, number>();
  // @ts-expect-error add choices
  @Flag() speed = Speed.Slow;
  // @ts-expect-error add choices
  @Flag('Usage') colour?: Colour;
  // @ts-expect-error add choices
  @Flag({ alias: 'f' }) format: 'json' | 'text' = 'json';
  // @ts-expect-error port: number = 8080
  @Flag() readonly port = 8080;
  // @ts-expect-error annotate
  @Flag() readonly debug = false;
  // @ts-expect-error port: number = 8080
  @Flag({ type: types.port }) readonly typedPort = 8080;
  // @ts-expect-error several types
  @Flag() either: string | number = 1;
  // @ts-expect-error use @Group()
  @Flag() object = { a: 1 };
  // @ts-expect-error change the type
  @Flag({ type: Number }) text = '';
  // @ts-expect-error change the type
  @Flag({ type: types.int64 }) id = 0;
  // @ts-expect-error change the type
  @Flag({ type: Date }) stamp = 0;
  // @ts-expect-error change the type
  @Flag({ type: Duration }) timeout = 0;
  // @ts-expect-error types.list(...)
  @Flag({ type: String }) words: string[] = [];
  // @ts-expect-error change the type
  @Flag({ type: types.list(String) }) ports: number[] = [];
  // @ts-expect-error change the type
  @Flag({ type: types.map(String) }) labels: Record<string, string> = {};
  // @ts-expect-error change the type
  @Flag({ type: String }) letter: 'a' | 'b' = 'a';
  // @ts-expect-error change the type
  @Flag({ type: types.int }) pace = Speed.Slow;
  // @ts-expect-error change the type
  @Flag({ type: z.string() }) schema = 0;
  // @ts-expect-error these choices
  @Flag({ choices: ['a', 'c'] }) choice: 'a' | 'b' = 'a';
  // @ts-expect-error these choices
  @Flag({ choices: ['1', '2'] }) digit = 1;
  // @ts-expect-error these choices
  @Flag({ choices: ['a', 'c'] }) choices: ('a' | 'b')[] = [];
  // @ts-expect-error these choices
  @Flag({ type: String, choices: [1, 2] }) typedChoice = '';
  // @ts-expect-error types.list(String)
  @Flag({ choices: ['a', 'b'] }) optionalList?: ('a' | 'b')[];
  // @ts-expect-error the default must be
  @Flag({ default: true }) size = 1;
  // @ts-expect-error is not assignable
  @Flag({ validate: (text: string) => text }) count = 1;
  // @ts-expect-error 'alias' does not exist
  @Positional({ alias: 'f' }) file = '';
  // @ts-expect-error types.list(TheClass)
  @Flag() dbs: Db[] = [];
  // @ts-expect-error with the class
  @Flag() byName: Record<string, Db> = {};
  // @ts-expect-error change the type
  @Flag({ type: types.list(Tls) }) others: Db[] = [];
  // @ts-expect-error change the type
  @Flag({ type: types.list(types.list(Db)) }) flat: Db[] = [];
  // @ts-expect-error change the type
  @Flag({ type: types.set(String) }) unique: string[] = [];
  // @ts-expect-error change the type
  @Flag({ type: types.json() }) unchecked = { a: 1 };
  // @ts-expect-error holds a list
  @Positional({ passthrough: true }) command = '';
  // @ts-expect-error holds a list
  @Positional({ variadic: true, type: Number }) amount?: number;
  // @ts-expect-error remove bare
  @Flag({ bare: 'true' }) quiet = false;
  // @ts-expect-error 'passthrough' does not exist
  @Flag({ passthrough: true }) passed: string[] = [];
  // @ts-expect-error holds an object
  @Group() scalar = 1;
  // @ts-expect-error of the class given as type
  @Group({ type: Tls }) db!: Db;
  // @ts-expect-error declare the field with ?
  @Group({ type: Tls, optional: true }) tls!: Tls;
}

@Command({ subcommands: [{ name: 'late', load: async () => Db }], examples: ['a', ['b', 'c']] })
class Tool {
  constructor(readonly db: Db) {}

  run(context: CommandContext): number {
    return context.get(Tool).db.host.length;
  }
}

@Command()
class Serve {
  @Flag() port = 80;
  run() {}
}
export class Dependent {
  @Flag() host = 'localhost';
  @Flag() tls = false;
  @Flag({ type: String, default: (config) => config.host.toUpperCase() }) url!: string;
  @Flag({ choices: ['a', 'b'], default: (config) => (config.tls ? 'a' : 'b') }) mode!: 'a' | 'b';
  @Flag({ type: String, required: (config) => config.tls }) cert?: string;
  @Positional({ type: Number, default: (config) => config.host.length }) size!: number;
  // @ts-expect-error 'hots' does not exist
  @Flag({ type: String, default: (config) => config.hots }) typo!: string;
  // @ts-expect-error the default must be
  @Flag({ type: Number, default: (config) => config.tls }) wrong!: number;
}
export const typedModule: CommandModule<object, { port: number }> = command(Serve);
export const wrappedModule: CommandModule<object, { port: number }> = {
  ...command(Serve),
  builder: (app) => command(Serve).builder(app).epilogue('The end'),
};
export const filledModule: CommandModule<object, { port: number }> = {
  builder: (app) => fill(app, new Serve()),
  handler: ({ port }) => void port.toFixed(),
};

export const host: string = parse(Db).host;
export const port: number = parse({ port: 1 }).port;
export const done: Promise<number> = run(Tool, { create: () => new Tool(new Db()) });
registerType(Date, types.time('YYYY'));
// @ts-expect-error is not assignable
registerType(Date, hex);
