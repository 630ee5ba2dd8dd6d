import { shareIdentity } from '../shared.js';
import { scalar, attachType } from './scalar.js';

const LEVELS = { error: 8, warn: 4, info: 0, debug: -4 } as const;
type LevelName = keyof typeof LEVELS;

/** An immutable log level, numbered as in Go's slog: debug -4, info 0, warn 4, error 8. */
export class LogLevel {
  /** Debug is -4, info 0, warn 4 and error 8. */
  readonly value: number;
  /** The nearest named level at or below the value, for passing to a logger: `warn+1` gives `warn`. */
  readonly name: 'debug' | 'info' | 'warn' | 'error';

  private constructor(value: number) {
    this.value = value;
    this.name = (Object.keys(LEVELS) as LevelName[]).find((name) => value >= LEVELS[name]) ?? 'debug';
    Object.freeze(this);
  }

  /** Reads a name in any case, with an optional offset: `info`, `WARN+1`, `error-8`. */
  static parse(text: string): LogLevel {
    return new LogLevel(levelValue.parse(text));
  }

  /** As slog prints it: `INFO`, `WARN+1`. */
  toString(): string {
    const offset = this.value - LEVELS[this.name];
    return this.name.toUpperCase() + (offset > 0 ? `+${offset}` : offset < 0 ? offset : '');
  }

  /** The same text as `toString()`. */
  toJSON(): string {
    return this.toString();
  }

  /** Makes `<` and `>` compare severities. Without it they would compare the names. */
  [Symbol.toPrimitive](hint: string): number | string {
    return hint === 'number' ? this.value : this.toString();
  }
}

const TRAITS = { name: 'level', expected: 'a log level: debug, info, warn or error' };

const levelValue = scalar({
  ...TRAITS,
  read(text) {
    const [, name, offset = 0] = /^(debug|info|warn|error)([+-]\d{1,15})?$/.exec(text.toLowerCase()) ?? [];
    return name === undefined ? undefined : LEVELS[name as LevelName] + Number(offset);
  },
  holds: Number.isInteger,
});

shareIdentity(LogLevel, 'LogLevel');
attachType(
  LogLevel,
  scalar({
    ...TRAITS,
    read: (text) => LogLevel.parse(text),
    format: (level) => String(level).toLowerCase(),
    holds: (value) => value instanceof LogLevel,
  }),
);
