// A message from the program's own `validate`, or in its `CommandError`, may repeat a secret.
import { isPlainObject } from '../../plain-object.js';
import { excerpt } from '../../text/echo.js';
import { MASK } from '../../text/mask.js';
import { entriesOf, itemsOf } from '../../values/collections.js';
import { forEachField, withMembers, type Section, type Setting } from '../setting.js';

/** Masks the secrets in a message. */
export type Censor = (message: string) => string;

function stringsIn(data: unknown): string[] {
  if (typeof data === 'string') return [data];
  return Array.isArray(data) || isPlainObject(data) ? Object.values(data).flatMap(stringsIn) : [];
}

/** The keys and values of a secret. The objects in it have settings of their own. */
function textsOf({ field, type, texts, value, refusals }: Setting): string[] {
  const keys = entriesOf(value, type.shape).map(([key]) => key);
  const items = field.items || refusals.length > 0 ? [] : itemsOf(value, type);
  const inner = type.item.kind === 'json' ? items.flatMap(stringsIn) : [];
  return [...texts, ...keys, ...items.map((item) => type.item.format(item)), ...inner];
}

/** Each secret in the forms that a message is likely to give it, the longest first. */
function secretsIn(sections: readonly Section[]): string[] {
  const forms = new Set<string>();
  const visit = (setting: Setting): void => {
    for (const text of setting.secret ? withMembers(setting).flatMap(textsOf) : []) {
      const escaped = JSON.stringify(text).slice(1, -1);
      for (const form of [text, text.trim(), escaped, text.toUpperCase(), text.toLowerCase()])
        forms.add(form);
    }
  };
  for (const section of sections) forEachField(section, visit);
  return [...forms].filter(Boolean).sort((a, b) => b.length - a.length);
}

/** A number or a very short word is masked only where it stands alone. Masking the 0 in `1024` would give the secret away. */
function patternOf(secret: string): string | RegExp {
  if (/^\d+$/.test(secret)) return new RegExp(`(?<!\\d)${secret}(?!\\d)`);
  return /^[a-z\d]{1,3}$/i.test(secret) ? new RegExp(`(?<![a-zA-Z\\d])${secret}(?![a-zA-Z\\d])`) : secret;
}

/** Masks every secret of this parse. */
export function censorFor(sections: readonly Section[]): Censor {
  let secrets: string[] | undefined;
  return (message) => {
    secrets ??= secretsIn(sections);
    const patterns = secrets.filter((secret) => message.includes(secret)).map(patternOf);
    // Masking last keeps a short secret from matching inside the mask.
    const parts = patterns.reduce((rest, pattern) => rest.flatMap((part) => part.split(pattern)), [message]);
    return parts.join(MASK);
  };
}

/** The program's own message, as a problem quotes it. It is masked first, since a secret that is cut would not be found. */
export function shownBy(censor: Censor, message: string): string {
  return excerpt(censor(message), 500);
}
