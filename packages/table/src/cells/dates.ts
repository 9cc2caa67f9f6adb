const ISO_DATE =
  /^(\d{4})-(\d\d)(?:-(\d\d)(?:[T ](\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?(?:Z|UTC|([+-])(\d\d)(?::?(\d\d))?)?)?)?$/i;

/** Days from 1970-01-01 in the Gregorian calendar. Counting years from March puts the leap day last. */
function daysSinceEpoch(year: number, month: number, day: number): number {
  const years = month > 2 ? year : year - 1;
  const leapDays = Math.floor(years / 4) - Math.floor(years / 100) + Math.floor(years / 400);
  return 365 * years + leapDays + Math.floor((153 * ((month + 9) % 12) + 2) / 5) + day - 719469;
}

/**
 * Epoch milliseconds for an ISO 8601 month, date, or date and time; undefined for anything else, 30 February included.
 * A time with no zone is UTC, so that a file reads the same everywhere.
 */
export function parseDate(cell: string): number | undefined {
  const match = ISO_DATE.exec(cell);
  if (!match) return undefined;
  const field = (group: number, absent = 0): number => (match[group] === undefined ? absent : Number(match[group]));
  const [year, month, day] = [field(1), field(2), field(3, 1)];
  const [hour, minute, second] = [field(4), field(5), field(6)];
  const days = daysSinceEpoch(year, month, day);
  const nextMonth = month === 12 ? daysSinceEpoch(year + 1, 1, 1) : daysSinceEpoch(year, month + 1, 1);
  if (month < 1 || month > 12 || day < 1 || days >= nextMonth) return undefined;
  // 24:00 ends a day, and second 60 is a leap second.
  if (minute > 59 || second > 60 || hour * 3600 + minute * 60 + second > 86400 || field(9) > 23 || field(10) > 59)
    return undefined;
  const zone = (match[8] === '-' ? -1 : 1) * (field(9) * 60 + field(10));
  const fraction = match[7] === undefined ? 0 : Number(`0.${match[7]}e3`);
  return (((days * 24 + hour) * 60 + minute - zone) * 60 + second) * 1000 + fraction;
}
