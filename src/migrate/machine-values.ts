// A default such as `process.cwd()` or `process.env.TOKEN` has already been evaluated when we see it. It must not be
// written into the class, so each string is compared with the values of this machine.
import { ignoreInvalid } from '../errors.js';
import { absolutePath, homeDirectory } from '../directories.js';
import { foldToLetters } from '../model/names/folding.js';
import { os } from '../node.js';

interface MachineValue {
  /** How a message names it, without repeating its value. */
  readonly name: string;
  readonly value: string | undefined;
  /** Whether it is unusual enough to be looked for inside a longer text. */
  readonly isDistinctive?: boolean;
}

/** Values that a default often equals by chance. */
const COMMON = /^(.?|\d+|true|false|localhost)$/i;

function listMachineValues(): MachineValue[] {
  const folders = {
    'the working directory': ignoreInvalid(() => absolutePath('.')),
    'the home directory': homeDirectory(),
  };
  const others = {
    platform: process.platform,
    arch: process.arch,
    version: process.version,
    execPath: process.execPath,
  };
  const variables = Object.entries(process.env).filter(([name]) => !/^npm_(lifecycle|command)/.test(name));
  return [
    ...Object.entries(folders).map(([name, value]) => ({ name, value, isDistinctive: true })),
    ...Object.entries(others).map(([name, value]) => ({ name: `process.${name}`, value })),
    { name: 'os.tmpdir()', value: os().tmpdir() },
    { name: 'os.hostname()', value: os().hostname() },
    ...variables.map(([name, value = '']) => ({
      name: `the environment variable ${name}`,
      value,
      isDistinctive: value.length >= (/token|secret|passw|key|auth/i.test(name) ? 6 : 20),
    })),
  ];
}

/** Finds values of this machine in an option's definition. Each method returns the name of the value that it found. */
export class MachineValues {
  readonly #all = listMachineValues();

  /** Looks only for distinctive values, because a description may contain a word such as `linux` for any reason. */
  inText(text: unknown): string | undefined {
    const holds = ({ value = '', isDistinctive }: MachineValue): unknown =>
      isDistinctive && !COMMON.test(value) && String(text).includes(value);
    return typeof text === 'string' ? this.#all.find(holds)?.name : undefined;
  }

  /** A common value such as `8080` counts only if its variable is named after the option. */
  inDefault(option: string, given: unknown): string | undefined {
    const items = [given]
      .flat()
      .filter((item) => ['string', 'number', 'boolean'].includes(typeof item))
      .map(String);
    const isNamedAlike = (name: string): boolean =>
      option.length > 1 && foldToLetters(name).endsWith(foldToLetters(option));
    const equal = this.#all.find(
      ({ name, value }) => value && items.includes(value) && (!COMMON.test(value) || isNamedAlike(name)),
    );
    return equal?.name ?? items.map((item) => this.inText(item)).find(Boolean);
  }
}
