// Implements the option `color`. Bold and magenta are readable on light and dark backgrounds; cyan, yellow and blue are
// not.
import type { Problem } from '../../errors.js';
import type { ProgramOptions } from '../options.js';

type Style = (text: string) => string;

export interface Styles {
  readonly heading: Style;
  /** For a flag, a command or a source. */
  readonly name: Style;
}

export const PLAIN: Styles = { heading: String, name: String };

/** Creates a style from two ANSI codes. The indentation of the text is not styled. */
function createStyle(on: string, off: string): Style {
  return (text) => text.replace(/\S.*/, (rest) => `\x1b[${on}m${rest}\x1b[${off}m`);
}

/** Whether the value of an environment variable such as `CI` or `FORCE_COLOR` turns it off. */
export function isOff(value: string): boolean {
  return /^(0|false)$/i.test(value);
}

/** An environment variable that describes the terminal, from the option `env` or else from the process. */
export function terminalVariable({ env }: ProgramOptions, name: string): string | undefined {
  return (env?.[name] ?? process.env[name])?.toString();
}

export function chooseStyles(options: ProgramOptions, stream: NodeJS.WriteStream): Styles {
  if (!options.color) return PLAIN;
  const [never, disabled, forced, term] = ['NO_COLOR', 'NODE_DISABLE_COLORS', 'FORCE_COLOR', 'TERM'].map(
    (name) => terminalVariable(options, name),
  );
  const isOn =
    forced === undefined
      ? stream.isTTY && options.exit !== false && !never && !disabled && term !== 'dumb'
      : !isOff(forced);
  return isOn ? { heading: createStyle('1', '22'), name: createStyle('35', '39') } : PLAIN;
}

/** Styles the name of the source in an error message, together with its line number. */
export function styleProblem({ source, message }: Problem, styles: Styles): string {
  const name = source.kind === 'positional' ? `<${source.name}>` : source.name;
  const at = name === '' ? -1 : message.indexOf(name);
  if (at < 0) return message;
  const end = at + name.length + (/^:\d+/.exec(message.slice(at + name.length))?.[0].length ?? 0);
  return message.slice(0, at) + styles.name(message.slice(at, end)) + message.slice(end);
}
