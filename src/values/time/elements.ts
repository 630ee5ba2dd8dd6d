import { midnight, offsetSeconds, type Moment } from './moment.js';

/** One piece of a layout: what it matches, what the match means, and how it prints in UTC. */
export interface Element {
  /** A sticky pattern. The elements are matched one after another, without backtracking. */
  readonly pattern: RegExp;
  /** Returns `false` to reject the match. */
  readonly store?: (text: string, moment: Moment) => unknown;
  readonly print: (date: Date) => string;
}

type Counted = 'year' | 'month' | 'day' | 'dayOfYear' | 'hour' | 'minute' | 'second';

const MONTHS = 'January February March April May June July August September October November December'.split(
  ' ',
);
const WEEKDAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');
const DAY = 86_400_000;

const PART_OF: Record<Counted, (date: Date) => number> = {
  year: (date) => date.getUTCFullYear(),
  month: (date) => date.getUTCMonth() + 1,
  day: (date) => date.getUTCDate(),
  dayOfYear: (date) => Math.floor((+date - +midnight(date.getUTCFullYear(), 1, 0)) / DAY),
  hour: (date) => date.getUTCHours(),
  minute: (date) => date.getUTCMinutes(),
  second: (date) => date.getUTCSeconds(),
};

function numberElement(part: Counted, pattern: RegExp, width = 1, filler = '0'): Element {
  return {
    pattern,
    store: (text, moment) => (moment[part] = Number(text)),
    print: (date) => String(PART_OF[part](date)).padStart(width, filler),
  };
}

function hourOfTwelve(pattern: RegExp, width: number): Element {
  return {
    pattern,
    store(text, moment) {
      moment.hour = Number(text);
      return moment.hour <= 12;
    },
    print: (date) => String(date.getUTCHours() % 12 || 12).padStart(width, '0'),
  };
}

function nameElement(part: 'month' | 'weekday', length?: number): Element {
  const names = (part === 'month' ? MONTHS : WEEKDAYS).map((name) => name.slice(0, length));
  return {
    pattern: new RegExp(names.join('|'), 'iy'),
    store(text, moment) {
      if (part === 'month') moment.month = names.findIndex((n) => n.toLowerCase() === text.toLowerCase()) + 1;
    },
    print: (date) => names[part === 'month' ? date.getUTCMonth() : date.getUTCDay()] ?? '',
  };
}

function halfOfDay(am: string, pm: string): Element {
  return {
    pattern: new RegExp(`${am}|${pm}`, 'y'),
    store: (text, moment) => (moment.half = text === am ? 'am' : 'pm'),
    print: (date) => (date.getUTCHours() < 12 ? am : pm),
  };
}

/** For `-07:00` and similar. With a leading `Z`, the letter Z may stand for UTC. */
function offsetElement(spelling: string): Element {
  const digits = spelling.slice(1);
  const zulu = spelling.startsWith('Z');
  return {
    pattern: new RegExp(`${zulu ? 'Z|' : ''}[+-]${digits.replace(/\d/g, '\\d')}`, 'y'),
    store: (text, moment) => (moment.offset = offsetSeconds(text)),
    print: () => (zulu ? 'Z' : `+${digits.replace('7', '0')}`),
  };
}

/**
 * The element for a fraction of a second. `.000` needs exactly that many digits, and `.999` accepts any number of them.
 */
function fractionElement(spelling: string): Element {
  const places = spelling.length - 1;
  const fixed = spelling.endsWith('0');
  return {
    pattern: fixed ? new RegExp(`[.,]\\d{${places}}`, 'y') : /(?:[.,]\d+)?/y,
    store: (text, moment) => (moment.fraction = text.slice(1)),
    print(date) {
      const digits = String(date.getUTCMilliseconds()).padStart(3, '0').padEnd(places, '0').slice(0, places);
      const shown = fixed ? digits : digits.replace(/0+$/, '');
      return shown && spelling[0] + shown;
    },
  };
}

/** Seconds may carry a fraction that the layout does not mention. Like Go 1.19, `:.4` is read as `:00.4`. */
function secondsElement(digits: string, width: number, fractionFollows: boolean): Element {
  return {
    ...numberElement(
      'second',
      new RegExp(fractionFollows ? digits : `(?:${digits})?[.,]\\d+|${digits}`, 'y'),
      width,
    ),
    store(text, moment) {
      const [whole, rest] = text.split(/[.,]/);
      moment.second = Number(whole);
      moment.fraction = rest;
    },
  };
}

/** The element for literal text. A run of spaces matches any run of spaces. */
export function literal(text: string): Element {
  const source = text.replace(/[^\w ]/g, '\\$&').replace(/ +/g, '(?: +|$)');
  return { pattern: new RegExp(source, 'y'), print: () => text };
}

/** The element for a piece of Go's reference time, `Mon Jan 2 15:04:05 MST 2006`. */
export function elementFor(piece: string, fractionFollows: boolean): Element {
  switch (piece) {
    case '2006':
      return numberElement('year', /\d{4}/y, 4);
    case '06':
      return {
        pattern: /\d\d/y,
        store: (text, moment) => (moment.year = Number(text) + (Number(text) >= 69 ? 1900 : 2000)),
        print: (date) => String(date.getUTCFullYear() % 100).padStart(2, '0'),
      };
    case 'January':
    case 'Jan':
      return nameElement('month', piece === 'Jan' ? 3 : undefined);
    case 'Monday':
    case 'Mon':
      return nameElement('weekday', piece === 'Mon' ? 3 : undefined);
    case '1':
    case '2':
    case '4':
      return numberElement(({ 1: 'month', 2: 'day', 4: 'minute' } as const)[piece], /\d\d?/y);
    case '01':
    case '02':
    case '04':
      return numberElement(({ '01': 'month', '02': 'day', '04': 'minute' } as const)[piece], /\d\d/y, 2);
    case '_2':
      return numberElement('day', / ?\d\d?/y, 2, ' ');
    case '002':
      return numberElement('dayOfYear', /\d{3}/y, 3);
    case '__2':
      return numberElement('dayOfYear', / {0,2}\d{1,3}/y, 3, ' ');
    case '15':
      return numberElement('hour', /\d\d?/y, 2);
    case '3':
      return hourOfTwelve(/\d\d?/y, 1);
    case '03':
      return hourOfTwelve(/\d\d/y, 2);
    case '5':
      return secondsElement('\\d\\d?', 1, fractionFollows);
    case '05':
      return secondsElement('\\d\\d', 2, fractionFollows);
    case 'PM':
      return halfOfDay('AM', 'PM');
    case 'pm':
      return halfOfDay('am', 'pm');
    case 'MST':
      return { pattern: /[A-Z]{3,5}/y, store: (text, moment) => (moment.zone = text), print: () => 'UTC' };
    default:
      return /^[.,]/.test(piece) ? fractionElement(piece) : offsetElement(piece);
  }
}
