/** What stands in for a secret wherever a value is shown. */
export const MASK = '[redacted]';

/** From `://user:` to the end of the word, of a JSON string, or to the next URL. */
const AFTER_USER = /(:\/\/[^\s:/[]*:)(\S*?)(?=:\/\/|"[,\]}]|\s|$)/g;
const PARAMETER = /([?&;](?:password|passwd|pwd)=)[^\s&;#,"']+/gi;

/** Where the password ends in what follows `user:`. People leave `@`, `/` and `#` in it unescaped. */
function passwordLength(rest: string): number {
  const at = rest.indexOf('@');
  // In `host:8080/a@b`, what follows the colon is a port.
  if (at < 0 || /^\d{1,5}[/?#]/.test(rest)) return 0;
  const hostEnd = rest.slice(at).search(/[/?#]|$/);
  return rest.lastIndexOf('@', at + hostEnd);
}

/** `postgres://u:pw@h/db` gives `postgres://u:[redacted]@h/db`, wherever in the text it stands. */
export function maskPasswords(text: string): string {
  if (!text.includes('://')) return text;
  const masked = text.replace(AFTER_USER, (whole, start: string, rest: string) => {
    const length = passwordLength(rest);
    return length === 0 ? whole : start + MASK + rest.slice(length);
  });
  return masked.replace(PARAMETER, `$1${MASK}`);
}
