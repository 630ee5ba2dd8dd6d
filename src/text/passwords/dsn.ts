// Connection strings without a scheme: `app:password@tcp(db:3306)/x`, `app:password@db:5432/x`, `app/password@//db/x`.
import type { Span } from './span.js';

interface Form {
  /** Matches the user name, up to the start of the password. */
  readonly user: RegExp;
  /** The `@` after the password. */
  readonly server: RegExp;
}

/** URI schemes that contain a colon and an `@` but no password. */
const SCHEMES = 'mailto|sips?|xmpp|acct|npm|jsr|github|gitlab|pkg|file|[a-z]';

const FORMS: readonly Form[] = [
  { user: /jdbc:oracle:\w+:[\w$#.-]+\//i, server: /@(?=[\w(/[])/g },
  {
    user: new RegExp(
      String.raw`(?<![^\s="'(,])(?!(?:${SCHEMES}):(?![^@]{0,200}@tcp\())[\w.@%+-]{1,256}:(?!\s|\/\/[\w.[\]-]*(?:[:/?@]|$))`,
      'i',
    ),
    server:
      /@(?=(?:tcp[46]?|udp|unix|cloudsql[\w-]*)?\([\w./[:-]|\/\w*(?:[\s?]|$)|[\w.-]+:\d{2,5}(?!\w)|[a-z][\w.-]*\/\w+(?:[\s?]|$))/gi,
  },
  { user: /^[\w$#]+\//, server: /@(?=\/\/\w|\(DESCRIPTION|[\w.-]+:\d{4,5}[:/]\w)/gi },
];

function passwordIn(line: string, { user, server }: Form): Span | undefined {
  const match = user.exec(line);
  if (!match) return undefined;
  const start = match.index + match[0].length;
  const end = [...line.matchAll(server)].at(-1)?.index ?? 0;
  const password = line.slice(start, end);
  // A match that contains spaces is more likely a sentence, unless a driver's syntax such as `@tcp(` follows.
  const isSentence = /\s/.test(password) && !/^@\w*\(/.test(line.slice(end));
  return password === '' || isSentence ? undefined : [start, end];
}

/** Finds the password of a connection string in a line. The result has at most one span. */
export function passwordInDsn(line: string): Span[] {
  const span = line.includes('@') && FORMS.map((form) => passwordIn(line, form)).find(Boolean);
  return span ? [span] : [];
}
