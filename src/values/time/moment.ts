import { Hint } from '../scalar.js';

/** The parts of a time as they were written. `month` counts from 1, `offset` is in seconds east of UTC. */
export interface Moment {
  year: number;
  month?: number;
  day?: number;
  dayOfYear?: number;
  hour?: number;
  half?: 'am' | 'pm';
  minute?: number;
  second?: number;
  /** The digits after the point. */
  fraction?: string;
  offset?: number;
  /** An abbreviation such as `CET`. */
  zone?: string;
}

/** Midnight UTC. Unlike `Date.UTC`, it leaves the years 0 to 99 alone. */
export function midnight(year: number, month: number, day: number): Date {
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  return date;
}

function dayOf({ year, month, day, dayOfYear }: Moment): Date | undefined {
  const date = dayOfYear === undefined ? midnight(year, month ?? 1, day ?? 1) : midnight(year, 1, dayOfYear);
  const agrees = (written: number | undefined, actual: number): boolean => (written ?? actual) === actual;
  const exists =
    agrees(year, date.getUTCFullYear()) &&
    agrees(month, date.getUTCMonth() + 1) &&
    agrees(day, date.getUTCDate());
  return exists ? date : undefined;
}

/** Converts the parts to a `Date`. A part that is out of range is rejected, and does not roll over. */
export function toDate(moment: Moment): Date | Hint {
  const { minute = 0, second = 0, fraction = '', half, zone, offset } = moment;
  let { hour = 0 } = moment;
  const day = dayOf(moment);
  if (!day) return new Hint('there is no such day');
  if (hour > 23 || minute > 59 || second > 59) return new Hint('there is no such time of day');
  if (/[1-9]/.test(fraction.slice(3))) return new Hint('it is finer than a millisecond');
  if (offset === undefined && zone !== undefined && zone !== 'UTC' && zone !== 'GMT') {
    return new Hint('zone names are ambiguous, so give the time in UTC');
  }
  if (half === 'pm' && hour < 12) hour += 12;
  if (half === 'am' && hour === 12) hour = 0;
  const seconds = (hour * 60 + minute) * 60 + second - (offset ?? 0);
  return new Date(day.getTime() + seconds * 1000 + Number(fraction.slice(0, 3).padEnd(3, '0')));
}

/** `+05:30`, `-0800` or `Z`, in seconds. */
export function offsetSeconds(text: string): number {
  const [hours = 0, minutes = 0, seconds = 0] = (text.match(/\d\d/g) ?? []).map(Number);
  return (text.startsWith('-') ? -1 : 1) * ((hours * 60 + minutes) * 60 + seconds);
}

export function isValidDate(value: unknown): boolean {
  return value instanceof Date && !Number.isNaN(value.getTime());
}
