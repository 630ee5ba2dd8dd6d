import { DefinitionError } from '../../errors.js';
import { scalar, type Scalar } from '../scalar.js';
import { elementFor, literal, type Element } from './elements.js';
import { isValidDate, toDate, type Moment } from './moment.js';

const GO_PIECE =
  /(January|Jan(?![a-z])|Monday|Mon(?![a-z])|MST|2006|002|0[1-6]|15|__2|_2(?!006)|[1-5]|PM|pm|[-Z]07(?::00:00|0000|:00|00)?|[.,](?:0+|9+)(?!\d))/;

const TOKEN = /(\[[^\]]*\]|[.,]S+|YYYY|YY|M{1,4}|DD?|dddd?|HH?|hh?|mm?|ss?|A|a|ZZ?)/;

/** Each `YYYY-MM-DD` token as a piece of Go's reference time. */
// prettier-ignore
const AS_GO: Record<string, string> = {
  YYYY: '2006', YY: '06', MMMM: 'January', MMM: 'Jan', MM: '01', M: '1', DD: '02', D: '2',
  dddd: 'Monday', ddd: 'Mon', HH: '15', H: '15', hh: '03', h: '3', mm: '04', m: '4', ss: '05', s: '5',
  A: 'PM', a: 'pm', Z: 'Z07:00', ZZ: 'Z0700',
};

function compile(layout: string): Element[] {
  const tokens = /YY|MM|DD|HH|hh|mm|ss/.test(layout) && !/2006|15:04/.test(layout);
  // Splitting on a capturing pattern leaves literal text at the even places.
  const parts = layout.split(tokens ? TOKEN : GO_PIECE);
  const stray = tokens && parts.some((part, i) => i % 2 === 0 && /[A-SU-Za-z]/.test(part));
  if (parts.length === 1 || stray) {
    throw new DefinitionError(
      `types.time: cannot read the layout "${layout}"; write it like 2006-01-02 15:04:05 or ` +
        'YYYY-MM-DD HH:mm:ss, where other letters go in [brackets]',
    );
  }
  return parts.map((part, i) => {
    if (i % 2 === 0) return literal(part);
    if (part.startsWith('[')) return literal(part.slice(1, -1));
    const piece = tokens ? (AS_GO[part] ?? part.replaceAll('S', '0')) : part;
    return elementFor(piece, /^[.,]/.test(parts[i + 2] ?? ''));
  });
}

function readMoment(elements: readonly Element[], text: string): Moment | undefined {
  const moment: Moment = { year: 0 };
  let at = 0;
  for (const { pattern, store } of elements) {
    pattern.lastIndex = at;
    const match = pattern.exec(text)?.[0];
    if (match === undefined || store?.(match, moment) === false) return undefined;
    at += match.length;
  }
  return at === text.length ? moment : undefined;
}

/** The type for times that are written in one layout. */
export function time(layout: string): Scalar<Date> {
  const elements = compile(layout.trim());
  const format = (date: Date): string => elements.map((element) => element.print(date)).join('');
  return scalar({
    name: layout,
    expected: `a time such as ${format(new Date('2024-03-15T14:30:00Z'))} (layout ${layout})`,
    read(text) {
      const moment = readMoment(elements, text);
      return moment && toDate(moment);
    },
    format,
    holds: isValidDate,
  });
}
