import { maskBrokenUrl } from '../text/mask.js';
import { hasUnescapedPassword } from '../text/passwords/urls.js';
import { Hint, scalar, type Scalar } from './scalar.js';

/** `localhost:8080` and `user:pw@db:5432` are valid URLs whose scheme is `localhost` or `user`. */
const HOST_AND_PORT = /^[^:/]+:(?:[^@/]*@[^:/]+:)?\d{1,5}(?:[/?#]|$)/;

/** The platform takes quadratic time to encode a long international host name, and DNS allows only 253 characters. */
function hasEndlessHost(text: string): boolean {
  const authority = /^(?:https?|wss?|ftp|file):[/\\]*([^/\\?#]*)/i.exec(text)?.[1] ?? '';
  return authority.length - authority.lastIndexOf('@') > 4096;
}

export const url: Scalar<URL> = scalar({
  name: 'url',
  expected: 'an absolute URL such as https://example.com',
  echo: maskBrokenUrl,

  read(text) {
    if (HOST_AND_PORT.test(text)) return new Hint('put a scheme such as http:// before the host');
    if (hasEndlessHost(text)) return new Hint('its host name is too long');
    if (hasUnescapedPassword(text))
      return new Hint('its password has "#", "/", "?" or "\\"; percent-encode them, as in %23 and %2F');
    // The platform silently drops tabs and newlines.
    if (/[\t\n\r]/.test(text)) return undefined;
    try {
      return new URL(text);
    } catch {
      return undefined;
    }
  },
  holds: (value) => value instanceof URL,
});
