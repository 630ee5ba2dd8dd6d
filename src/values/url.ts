import { Hint, scalar, type Scalar } from './scalar.js';

/** `localhost:8080` and `user:pw@db:5432` are valid URLs whose scheme is `localhost` or `user`. */
const HOST_AND_PORT = /^[^:/]+:(?:[^@/]*@[^:/]+:)?\d{1,5}(?:[/?#]|$)/;

export const url: Scalar<URL> = scalar({
  name: 'url',
  expected: 'an absolute URL such as https://example.com',
  read(text) {
    if (HOST_AND_PORT.test(text)) return new Hint('put a scheme such as http:// before the host');
    // The platform drops tabs and newlines without a word.
    if (/[\t\n\r]/.test(text)) return undefined;
    try {
      return new URL(text);
    } catch {
      return undefined;
    }
  },
  holds: (value) => value instanceof URL,
});
