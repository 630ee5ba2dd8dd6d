// Rejects input that its type would accept, but that the user plainly did not mean.
import { InputError } from '../../errors.js';
import type { Entry } from '../../sources/entry.js';
import { isLoneReference, NOT_EXPANDED } from '../../sources/env/expander.js';
import { MASK } from '../../text/mask.js';
import { passwordsOf } from '../../text/passwords/urls.js';
import { isListed, type Separator } from '../../values/collections.js';
import type { Raw } from '../../values/members.js';
import { splitItems } from '../../values/splitting.js';
import { isData, textOf, type Tree } from '../../values/tree.js';
import type { Setting } from '../setting.js';

const MASKED_PASSWORD = `:${MASK}@`;

/** A string that only stands where a secret should be. */
function describePlaceholder(
  { secret, field, type }: Setting,
  text: string,
  { file }: Entry,
): string | undefined {
  if (secret ? text.trim() === MASK : text.includes(MASKED_PASSWORD))
    return `${MASK} is what logs show in place of a secret; give the real value`;
  if (secret && file?.lacksExpand && isLoneReference(text)) return NOT_EXPANDED;
  const isEmpty = field.secret && field.required && type.shape === 'scalar' && text.trim() === '';
  return isEmpty ? 'the secret is empty, and it is required' : undefined;
}

/** `logFile: false`, or `['a', ci && 'b']` in JavaScript. A map such as `{ DEBUG: false }` does mean the string. */
function describeFalse({ type }: Setting, tree: Tree, text: string): string | undefined {
  if (typeof tree === 'string' || text.toLowerCase() !== 'false') return undefined;
  const { kind, isRelative, mayBeBoolean } = type.item;
  const isString = kind === 'text' || (isRelative && !mayBeBoolean);
  return isString && (type.shape === 'scalar' || (isListed(type) && isData(tree)))
    ? 'expected a string, got false; leave it out, or put it in quotes'
    : undefined;
}

/** An argument may be any file's name, because the shell has expanded it or the user has quoted it. */
function describeOddPath({ type }: Setting, text: string, { origin }: Entry): string | undefined {
  if (!type.item.isRelative || origin.kind === 'flag' || origin.kind === 'positional') return undefined;
  if (/[^ -\uffff]/.test(text))
    return 'the path has a tab or a line break; remove it, or write slashes instead of backslashes';
  // In cmd, `set APP_OUT=build && app` keeps the space.
  const hasSpace = origin.kind === 'env' && text.trim() !== text;
  return hasSpace ? 'the path starts or ends with a space; remove it' : undefined;
}

/** Checks one item that its type has accepted. */
export function checkIsMeant(setting: Setting, tree: Tree, entry: Entry): void {
  const text = textOf(tree);
  if (text === undefined) return;
  const mistake =
    describePlaceholder(setting, text, entry) ??
    describeFalse(setting, tree, text) ??
    describeOddPath(setting, text, entry);
  if (mistake) throw new InputError(mistake);
}

/** Checks the strings of a list or map before they are split. */
export function checkSplit(raw: Raw, separator: Separator): void {
  const texts = 'texts' in raw ? raw.texts : [textOf(raw.tree) ?? ''];
  for (const text of texts.filter(
    (each) => separator !== false && /[@']/.test(each) && !/^\s*'?[[{]/.test(each),
  )) {
    const items = splitItems(text, separator);
    const isSplit = (password: string): boolean =>
      splitItems(`-${password}-`, separator).length > 1 && !items.some((item) => item.includes(password));
    if (passwordsOf(text).some(isSplit))
      throw new InputError('the password of a URL in it holds the separator; percent-encode that, as in %2C');
    const start = items.findIndex((item) => /^'[^']*$/.test(item));
    if (start >= 0 && items.slice(start + 1).some((item) => /^[^']*'$/.test(item)))
      throw new InputError('single quotes do not keep an item together; use double quotes');
  }
}
