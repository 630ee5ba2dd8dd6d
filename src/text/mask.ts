// Masks passwords in values that are not declared secret. Every value that is shown passes through here.
import { passwordInDsn } from './passwords/dsn.js';
import { passwordsInPairs } from './passwords/pairs.js';
import { passwordsInUrls } from './passwords/urls.js';

/** The text that replaces a secret wherever a value is shown. */
export const MASK = '[redacted]';

/** The forms overlap, so every span that any form recognises as a password is masked. */
function maskLine(line: string): string {
  const inUrls = [...passwordsInUrls(line)];
  const inDsn = passwordInDsn(line).filter(([, end]) => !inUrls.some((span) => span[1] === end));
  let result = '';
  let done = 0;
  for (const [start, end] of [...inUrls, ...inDsn, ...passwordsInPairs(line)].sort(([a], [b]) => a - b)) {
    if (start > done) result += line.slice(done, start) + MASK;
    done = Math.max(done, end);
  }
  return result + line.slice(done);
}

/** Masks the password in each URL and connection string of a text. It takes linear time. */
export function maskPasswords(text: string): string {
  return /[@=]/.test(text) ? text.replace(/[^\n]+/g, maskLine) : text;
}

/** Masks everything in an invalid URL that could be a password, because its parts cannot be found reliably. */
export function maskBrokenUrl(text: string): string {
  return text.replace(/^((?:[^:@]*:\/+)?[^:@]*:)[^]*@/, `$1${MASK}@`);
}
