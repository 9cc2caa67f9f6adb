import { POWERS_OF_TEN } from './scan-number';

const ISO_DATE = /^\d{4}-\d\d(?:-\d\d(?:[T ]\d\d?:\d\d(?::\d\d(?:[.,]\d+)?)? ?(?:Z|UTC|[+-]\d\d(?::?\d\d)?)?)?)?$/i;

/** Days from 1970-01-01 in the Gregorian calendar. Counting years from March puts the leap day last. */
export function daysSinceEpoch(year: number, month: number, day: number): number {
  const years = month > 2 ? year : year - 1;
  const leapDays = Math.floor(years / 4) - Math.floor(years / 100) + Math.floor(years / 400);
  return 365 * years + leapDays + Math.floor((153 * ((month + 9) % 12) + 2) / 5) + day - 719469;
}

export function isPastMonth(year: number, month: number, day: number): boolean {
  return day > 28 && (month === 12 ? day > 31 : daysSinceEpoch(year, month, day) >= daysSinceEpoch(year, month + 1, 1));
}

/** Reading digits in place is several times faster than capturing them. */
function digits(cell: string, start: number, end: number): number {
  let value = 0;
  for (let at = start; at < end; at++) value = value * 10 + cell.charCodeAt(at) - 48;
  return value;
}

/** Minutes ahead of UTC, from the zone at or just after `start`. NaN if there is no such zone. */
function zoneOffset(cell: string, start: number): number {
  const at = start < cell.length && cell[start] === ' ' ? start + 1 : start;
  if (at === cell.length || (cell[at] !== '+' && cell[at] !== '-')) return 0;
  const hours = digits(cell, at + 1, at + 3);
  const minutes = cell.length > at + 3 ? digits(cell, cell.length - 2, cell.length) : 0;
  return hours > 23 || minutes > 59 ? NaN : (cell[at] === '-' ? -1 : 1) * (hours * 60 + minutes);
}

/** Milliseconds from midnight UTC to the time that follows the date. NaN if there is no such time. */
function timeOfDay(cell: string): number {
  const colon = cell[12] === ':' ? 12 : 13;
  const minute = digits(cell, colon + 1, colon + 3);
  const hasSeconds = cell.length > colon + 3 && cell[colon + 3] === ':';
  const second = hasSeconds ? digits(cell, colon + 4, colon + 6) : 0;
  const seconds = digits(cell, 11, colon) * 3600 + minute * 60 + second;
  // 24:00 ends a day, and second 60 is a leap second.
  if (minute > 59 || second > 60 || seconds > 86400) return NaN;

  let end = colon + (hasSeconds ? 6 : 3);
  let fraction = 0;
  if (end < cell.length && (cell[end] === '.' || cell[end] === ',')) {
    const start = ++end;
    while (end < cell.length && cell[end] >= '0' && cell[end] <= '9') end++;
    const places = Math.min(end - start, 12);
    fraction = (digits(cell, start, start + places) * 1000) / POWERS_OF_TEN[places];
  }
  return (seconds - 60 * zoneOffset(cell, end)) * 1000 + fraction;
}

/**
 * Epoch milliseconds for an ISO 8601 month, date, or date and time; undefined for anything else, 30 February included.
 * A time with no zone is UTC, so that a file reads the same everywhere.
 */
export function parseDate(cell: string): number | undefined {
  if (!ISO_DATE.test(cell)) return undefined;
  const year = digits(cell, 0, 4);
  const month = digits(cell, 5, 7);
  const day = cell.length > 7 ? digits(cell, 8, 10) : 1;
  const days = daysSinceEpoch(year, month, day);
  const time = cell.length > 10 ? timeOfDay(cell) : 0;
  return month < 1 || month > 12 || day < 1 || isPastMonth(year, month, day) || Number.isNaN(time)
    ? undefined
    : days * 864e5 + time;
}
