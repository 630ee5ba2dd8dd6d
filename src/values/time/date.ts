import { scalar, type Scalar } from '../scalar.js';
import { isValidDate, offsetSeconds, toDate } from './moment.js';

const TIMESTAMP =
  /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:\.(\d+))?)?(Z|[+-](?:[01]\d|2[0-3])(?::?[0-5]\d)?)?)?$/i;

/** The type of a `Date` field that has no layout. */
export const date: Scalar<Date> = scalar({
  name: 'time',
  expected: 'a time such as 2024-03-15, 2024-03-15 14:30:00 or 2024-03-15T14:30:00Z',
  read(text) {
    const match = TIMESTAMP.exec(text);
    if (!match) return undefined;
    const [year = 0, month, day, hour, minute, second] = match.slice(1, 7).map((part) => Number(part ?? 0));
    const [fraction, offset = 'Z'] = match.slice(7);
    return toDate({ year, month, day, hour, minute, second, fraction, offset: offsetSeconds(offset) });
  },
  format: (value) =>
    isValidDate(value) ? value.toISOString().replace(/T00:00:00\.000Z|\.000(?=Z)/, '') : '',
  holds: isValidDate,
});
