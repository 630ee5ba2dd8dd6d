// Finds the password in `scheme://user:password@host`. People often leave `@`, `/`, `?` and `#` in a password
// unescaped. A URL without a password may also have a port and a later `@`. The text around each `@` decides which case
// it is.
import { END_OF_STRING, nextMatch, startOfJson, type Span } from './span.js';

const USER = /:\/\/([^\s:/?[]{0,256}):/g;
const PORT = /^\d{1,5}(?=[\s/?#,;"')]|$)/;

/** A URL ends at a space, or at the separator before the next URL. */
const END = String.raw`\s|[,;|=]"?[a-z][\w+.:-]{0,30}:\/\/`;
const END_IN_TEXT = new RegExp(END, 'gi');
const END_IN_JSON = new RegExp(`${END}|${END_OF_STRING}`, 'gi');

/** A host name with a dot or a port, which is unlikely to be part of a password. */
const SERVER = String.raw`(?:localhost|(?:[\w-]+\.)+[a-z\d]{2,}|[\w.-]+(?=:\d)|\[[\da-f:]+\])(?::\d{1,5})?`;
const STARTS_WITH_SERVER = new RegExp(`^${SERVER}[/?]`, 'i');
const WEB_PORTS = /^(80|443|[3-5]00\d|[89]\d\d\d)$/;

/**
 * Whether an `@` is part of a path or query, as in `/@scope`, `@sha256:...`, `@1.2.3` or `?to=me@example.com`. `before`
 * and `after` are the texts around it.
 */
function isOrdinarySign(before: string, after: string): boolean {
  if (/^[\w.-]+:\d{1,5}(?!\w)/.test(after) || !/^[\w.:,%[\]-]+[/?][\w./~%:=&?+,@-]*$/.test(before))
    return false;
  if (before.endsWith('/')) return /^[\w-]+(?:[/?#]|$)/.test(after);
  if (before.includes('?'))
    return /[?&][\w.-]+=[\w.%+,@-]+$/.test(before.slice(-300)) && !after.includes('/');
  return /^(sha\d+:|latest\b|v?\d+(\.\d+){0,2}(?![.\w]))/.test(after);
}

/** Whether `user:rest` is a host and its port, although `rest` has an `@`. */
function isHostAndPort(isWeb: boolean, user: string, rest: string): boolean {
  const [port] = PORT.exec(rest) ?? [];
  if (port === undefined || user === '') return false;
  const at = rest.lastIndexOf('@');
  const after = rest.slice(at + 1);
  if (isOrdinarySign(rest.slice(0, at), after) || /^\d{4,5};[a-z][A-Za-z]{3,}=/.test(rest)) return true;
  const hasPath = /^\d+(\/(?![#?][^/=]*@)|[,;]|[?#](\/|\w+=))/.test(rest);
  const isHost = /[.@]|^localhost$/.test(user);
  const isWebServer = WEB_PORTS.test(port) && /^\d+\/[a-z][\w-]*\//.test(rest);
  return hasPath && (isWeb ? isHost || isWebServer : isHost && !/[:/]/.test(after));
}

/** Finds the `@` that ends the password. It is the last one that is not part of the path or query. */
function endOfPassword(rest: string): number {
  const parts = rest.split('@');
  let end = rest.lastIndexOf('@');
  for (let i = parts.length - 1; i > 1; i--) {
    const [before = '', after = ''] = parts.slice(i - 1, i + 1);
    const isInPath = STARTS_WITH_SERVER.test(before) && !STARTS_WITH_SERVER.test(after);
    if (!isInPath && !isOrdinarySign(before, after)) break;
    end -= before.length + 1;
  }
  return end;
}

export function* passwordsInUrls(line: string): Generator<Span, void> {
  if (!line.includes('://')) return;
  const users = new RegExp(USER);
  const json = startOfJson(line);
  let sign = -1;
  for (let match = users.exec(line); match; match = users.exec(line)) {
    const start = users.lastIndex;
    if (sign < start) sign = line.indexOf('@', start);
    if (sign < 0) return;
    // If the text after the colon is not a port, it continues at least to the next `@`.
    const from = PORT.test(line.slice(start, start + 6)) ? start : sign;
    const end = nextMatch(json < start ? END_IN_JSON : END_IN_TEXT, line, from);
    const rest = line.slice(start, end);
    const isWeb = /(https?|wss?)$/i.test(line.slice(Math.max(0, match.index - 5), match.index));
    const hasPassword = sign < end && !isHostAndPort(isWeb, match[1] ?? '', rest);
    const length = hasPassword ? endOfPassword(rest) : 0;
    if (length > 0) yield [start, start + length];
    users.lastIndex = end;
  }
}

/** Whether a URL's password contains a character at which a URL parser would end it. */
export function hasUnescapedPassword(url: string): boolean {
  const [start, end] = passwordsInUrls(url).next().value ?? [];
  return start === url.indexOf(':', url.indexOf('://') + 1) + 1 && /[/?#\\]/.test(url.slice(start, end));
}

/** The passwords of the URLs in a text. */
export function passwordsOf(text: string): string[] {
  return [...passwordsInUrls(text)].map(([start, end]) => text.slice(start, end));
}
