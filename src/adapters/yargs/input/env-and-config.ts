// An app's own .env() and .config() put values into argv that look like flags. They are traced back here, so that
// each is named for what it is and keeps the text that yargs would have made `false` or `1`.
import { resolve } from 'node:path';
import type { Argv } from 'yargs';
import type { Origin } from '../../../errors.js';
import { MAX_FILE_MIB } from '../../../model/limits.js';
import { switchKind } from '../../../model/model.js';
import { readText } from '../../../sources/read-text.js';
import { printable } from '../../../text/echo.js';
import { isPlainObject } from '../../../values/resolve.js';
import { nestsAtDots, registeredIn, type ParsedArgv } from '../internals.js';
import type { FieldOption } from '../options/field-options.js';

interface TracedValue {
  readonly origin: Origin;
  readonly label: string;
  readonly value: unknown;
}

function own(object: unknown, key: string): unknown {
  return isPlainObject(object) && Object.hasOwn(object, key) ? object[key] : undefined;
}

/** An option's value in `argv` or a config object, wherever the parser settings have put it. */
export function valueIn(object: unknown, option: FieldOption, dots: boolean): unknown {
  for (const name of option.spellings) {
    const value =
      own(object, name) ?? (dots && name.includes('.') ? name.split('.').reduce(own, object) : undefined);
    if (value !== undefined) return value;
  }
  return undefined;
}

function folded(name: string): string {
  return name.replace(/__/g, '.').replace(/[-_]/g, '').toLowerCase();
}

function configsOf(app: Argv, argv: ParsedArgv): { name: string; content: unknown }[] {
  const { config, configObjects } = registeredIn(app);
  const files = Object.entries(config).flatMap(([key, parser]) => {
    const name = argv[key];
    if (typeof name !== 'string') return [];
    try {
      const content: unknown =
        parser === true ? JSON.parse(readText(name, MAX_FILE_MIB) ?? '') : parser(resolve(name));
      return [{ name, content }];
    } catch {
      // A file that cannot be read is the app's to report.
      return [];
    }
  });
  return [...files, ...configObjects.map((content) => ({ name: "the app's config", content }))];
}

/** Whether yargs makes `parsed` of `written`. */
function explains(option: FieldOption, written: unknown, parsed: unknown): boolean {
  const kind = switchKind(option.field);
  if (kind && typeof written === 'string') return parsed === (kind === 'count' ? 1 : written === 'true');
  if (Array.isArray(written)) return Array.isArray(parsed) && written.every((item, i) => item === parsed[i]);
  // yargs adds a camelCase twin for each dashed key of an object, which is one reason to use the written one.
  return written === parsed || (isPlainObject(written) && isPlainObject(parsed));
}

/** Returns a function that tells where in the app an option's value came from, unless it was a flag. */
export function tracerFor(
  app: Argv,
  argv: ParsedArgv,
): (option: FieldOption, parsed: unknown) => TracedValue | undefined {
  const { envPrefix } = registeredIn(app);
  const dots = nestsAtDots(app);
  const names =
    envPrefix === undefined ? [] : Object.keys(process.env).filter((name) => name.startsWith(envPrefix));
  const variables = new Map(names.map((name) => [folded(name.slice(envPrefix?.length)), name]));
  let configs: ReturnType<typeof configsOf> | undefined;
  return (option, parsed) => {
    for (const name of option.spellings.flatMap((spelling) => variables.get(folded(spelling)) ?? [])) {
      const value = process.env[name];
      if (explains(option, value, parsed)) return { origin: { kind: 'env', name }, label: name, value };
    }
    for (const { name, content } of (configs ??= configsOf(app, argv))) {
      const value = valueIn(content, option, dots);
      if (explains(option, value, parsed)) {
        return { origin: { kind: 'file', name }, label: `${printable(name)}: ${option.name}`, value };
      }
    }
    return undefined;
  };
}
