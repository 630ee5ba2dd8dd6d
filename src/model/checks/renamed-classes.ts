// A command without `name` is named after its class, which a bundler may rename. Nothing records the original name, so
// we guess from the look of the new one.
import { commandOf, hasStandardDecorator } from '../../decorators/declarations.js';
import { quote } from '../../text/echo.js';

/** Whether this library has been minified, and so probably the program with it. */
function isMinified(): boolean {
  return isMinified.name !== 'isMinified';
}

/** Whether this library is running from a file that is not its own. A CommonJS bundle has no `import.meta.url`. */
function isBundled(): boolean {
  return !/\.ts$|[\\/]dist[\\/]((esm|cjs)[\\/](index|core|chunk-\w+)|modules[\\/].*)\.js$/.test(
    import.meta.url ?? '',
  );
}

function looksRenamed(owner: { name: string }): boolean {
  const { name } = owner;
  // A minifier uses names such as `e` and `Ab` first, and Rollup makes names such as `List$1`.
  if (/^([a-z_].?)$|\$/.test(name)) return true;
  // esbuild keeps the name of a class that has a standard decorator, so a short name such as `Up` is then the original.
  if (isMinified()) return name.length <= (hasStandardDecorator(owner) ? 1 : 3);
  // If two classes have the same name, esbuild makes `List2` and webpack makes `list_List`.
  return isBundled() && /[a-z]{2}[2-9]$|^[a-z]\w*_[A-Z]/.test(name);
}

/** A message for each of these commands whose name seems to come from a bundler. */
export function describeRenamedCommands(entries: readonly { name: string; source: unknown }[]): string[] {
  return entries
    .filter(
      ({ source }) =>
        typeof source === 'function' && commandOf(source)?.name === undefined && looksRenamed(source),
    )
    .map(
      ({ name }) =>
        `the command ${quote(name)} is named after a class that a bundler seems to have renamed; give @Command a name`,
    );
}
