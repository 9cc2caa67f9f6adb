// Dates that are not ISO 8601, such as 13/03/2021 4:05 PM or Mar 13, 2021.
import { parseDate } from './dates';

export type DateOrder = 'dmy' | 'mdy' | 'ymd';
export const DATE_ORDERS: readonly DateOrder[] = ['dmy', 'mdy', 'ymd'];

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6},? /i;
const TIME = /(?:,? {1,3}|[T_])(\d\d?)(:\d\d(?::\d\d(?:[.,]\d+)?)?)\s?([ap]m)? ?(Z|UTC|GMT|[+-]\d\d:?\d\d)?$/i;
const FIELDS = /^(\d{1,4}|[a-z]{3,9})([/.-]|\.? {1,2})(\d{1,4}|[a-z]{3,9})(?:(?:[/.-]|[.,]? )(\d{1,4}))?$/i;

type Fields = [year: string, month: string, day: string];

function monthNumber(name: string): string {
  return `${MONTHS.findIndex((month) => month.startsWith(name.toLowerCase())) + 1}`;
}

/** The order matters only where neither a month's name nor a leading year of four digits shows it. */
function arranged(first: string, second: string, third: string | undefined, order: DateOrder): Fields {
  const isFirstName = /^\D/.test(first);
  const isSecondName = /^\D/.test(second);
  const a = isFirstName ? monthNumber(first) : first;
  const b = isSecondName ? monthNumber(second) : second;
  if (third === undefined) return a.length === 4 ? [a, b, '1'] : [b.length === 4 ? b : '', a, '1'];
  if (isFirstName) return [third, a, b];
  if (a.length === 4 || (order === 'ymd' && third.length < 4 && !isSecondName)) return [a, b, third];
  if (isSecondName) return [third, b, a];
  return order === 'ymd' ? ['', '', ''] : order === 'dmy' ? [third, b, a] : [third, a, b];
}

function isoTime([, hours, rest, half, zone = '']: RegExpExecArray): string {
  // An hour past 12 with AM or PM gives no valid time.
  const hour = !half ? +hours : +hours > 12 ? 99 : (+hours % 12) + (/p/i.test(half) ? 12 : 0);
  return ` ${hour}${rest}${zone.replace(/GMT/i, 'Z')}`;
}

/** Epoch milliseconds, or undefined if the cell is no date in this order. */
export function parseLocalDate(cell: string, order: DateOrder): number | undefined {
  const text = cell.replace(WEEKDAY, '');
  const time = TIME.exec(text);
  const fields = FIELDS.exec(time ? text.slice(0, time.index) : text);
  // 2021.03 is a number.
  if (!fields || (fields[4] === undefined && /^\d+[. ]+\d+$/.test(fields[0]))) return parseDate(cell);
  const [year, month, day] = arranged(fields[1], fields[3], fields[4], order);
  // As in POSIX, 69 is 1969 and 68 is 2068.
  const century = year.length !== 2 ? '' : +year < 69 ? '20' : '19';
  return parseDate(`${century}${year}-${month.padStart(2, '0')}-${day.padStart(2, '0')}${time ? isoTime(time) : ''}`);
}

export function isLocalDate(cell: string): boolean {
  return DATE_ORDERS.some((order) => parseLocalDate(cell, order) !== undefined);
}
