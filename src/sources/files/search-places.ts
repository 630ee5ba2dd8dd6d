// The file names that the option `search` looks for, and their description in help and generated docs.
import { paths } from '../../node.js';

import type { Reader } from '../source.js';
import { readableExtensions, type ConfigFileOptions } from './file-options.js';

export function withExtensions(stem: string): string[] {
  return readableExtensions(true).map((extension) => stem + extension);
}

/** The names to look for in each directory of the project, in order. */
export function projectNames(name: string, { searchPlaces }: ConfigFileOptions): string[] {
  if (searchPlaces) return [...new Set(searchPlaces.map((place) => paths().normalize(place)))];
  const rcFiles = [`.${name}rc`, `.config/${name}rc`].flatMap((stem) => [stem, ...withExtensions(stem)]);
  return ['package.json', ...rcFiles, ...withExtensions(`${name}.config`)];
}

export function describeSearch(options: ConfigFileOptions): Reader['places'] {
  const { search: name, scripts, merge, searchPlaces, userConfig = true } = options;
  const hasProject = searchPlaces?.length !== 0;
  if (name === undefined || (!hasProject && !userConfig)) return undefined;
  const extensions = readableExtensions(Boolean(scripts)).map((extension) => extension.slice(1));
  const short = searchPlaces ?? ['package.json', `.${name}rc`, `${name}.config.*`];
  const full = searchPlaces ?? [
    'package.json',
    `.${name}rc, .${name}rc.EXT`,
    `.config/${name}rc, .config/${name}rc.EXT`,
    `${name}.config.EXT`,
  ];
  const summary = [
    hasProject &&
      `${merge ? 'each' : 'the nearest'} ${[short.slice(0, -1).join(', '), short.at(-1)].filter(Boolean).join(' or ')}`,
    userConfig && `${process.platform === 'win32' ? '%APPDATA%' : '~/.config'}/${name}/config.*`,
  ];
  const project = [
    `The project's settings are read from ${merge ? 'every' : 'the first'} directory that has one of these, from the working directory up to the root of the repository or the home directory:`,
    full
      .map((place) => `  ${/^package\.(json|yaml)$/.test(place) ? `the key "${name}" of ${place}` : place}`)
      .join('\n'),
  ];
  const closing = [
    userConfig &&
      `The user's settings${hasProject ? ', which those override,' : ''} are read from ${name}/config.EXT under $XDG_CONFIG_HOME, else under ~/.config, or on Windows under %APPDATA%.`,
    (userConfig || !searchPlaces) && `EXT is one of ${extensions.join(', ')}.`,
  ];
  return {
    summary: `Settings are read from ${summary.filter(Boolean).join(', and from ')}`,
    details: [...(hasProject ? project : []), closing.filter(Boolean).join(' ')].filter(Boolean),
  };
}
