// Columns of text that hold dates or amounts. What one cell leaves open, the others of its column may settle.
import { describeValue } from '@num/core/checks';
import { type Amount, splitAmount } from './cells/amounts';
import { isGapWord, isMissing } from './cells/kinds';
import { DATE_ORDERS, type DateOrder, isLocalDate, parseLocalDate } from './cells/local-dates';
import { type DecimalMark, parseNumber, possibleMarks, readsEitherWay } from './cells/numbers';

/** What the file and the options say about the cells of text. */
export interface Conventions {
  /** Absent if nothing showed it. */
  decimal?: DecimalMark;
  missing: readonly (string | number)[];
}

/** The values, or the end of a sentence that says why there are none. */
type Conversion = Float64Array | string;

/** The cells, with '' for each that means "no value". */
function withEmptyGaps(cells: readonly string[], { missing }: Conventions): string[] {
  const texts = new Set(missing.filter((item) => typeof item === 'string'));
  return cells.map((cell) => (isMissing(cell, texts) || isGapWord(cell) ? '' : cell));
}

/** The value of every cell, or the first cell that has none. */
function parseAll(cells: readonly string[], parse: (cell: string) => number | undefined): Float64Array | string {
  const values = new Float64Array(cells.length);
  for (const [row, cell] of cells.entries()) {
    const value = cell === '' ? NaN : parse(cell);
    if (value === undefined) return cell;
    values[row] = value;
  }
  return values;
}

function holdsText(example: string): string {
  return `holds text, such as ${describeValue(example)}; use text(), or list its words in the option missing`;
}

/** undefined if the column holds anything but dates. */
export function convertDates(
  texts: readonly string[],
  conventions: Conventions,
  order?: DateOrder,
): Conversion | undefined {
  const cells = withEmptyGaps(texts, conventions);
  if (!isLocalDate(cells.find((cell) => cell !== '') ?? '')) return undefined;
  const readings = (order ? [order] : DATE_ORDERS).map((each) => parseAll(cells, (cell) => parseLocalDate(cell, each)));
  const [dates, ...others] = readings.filter((reading) => typeof reading !== 'string');
  if (!dates) {
    if (!cells.every((cell) => cell === '' || isLocalDate(cell))) return undefined;
    const misfits = [...new Set(readings)].map(describeValue).join(', ');
    return `holds dates that ${order ? `the option dateOrder '${order}' does not fit` : 'no one order fits'}, such as ${misfits}`;
  }
  const row = dates.findIndex((date, k) => others.some((other) => !Object.is(other[k], date)));
  if (row < 0) return dates;
  const orders = DATE_ORDERS.filter((_, k) => typeof readings[k] !== 'string').join("' or '");
  return `holds dates such as ${describeValue(cells[row])}, whose order is not clear; set the option dateOrder to '${orders}'`;
}

/** undefined if a comma could be either. */
function decimalMarkOf(amounts: Amount[], fileMark: DecimalMark | undefined): DecimalMark | undefined {
  const telling = amounts.find(({ figure }) => possibleMarks(figure).length === 1);
  if (telling) return possibleMarks(telling.figure)[0];
  const doubtful = amounts.find(({ figure }) => readsEitherWay(figure) && figure.includes(','));
  // Where these signs stand bare, a comma is between thousands.
  return fileMark ?? (!doubtful || /^[$£¥]$/.test(doubtful.symbol) ? '.' : undefined);
}

function convertAmounts(texts: readonly string[], conventions: Conventions): Conversion {
  const cells = withEmptyGaps(texts, conventions);
  const amounts: Amount[] = [];
  for (const cell of cells) {
    if (cell === '') continue;
    const amount = splitAmount(cell);
    if (!amount) return holdsText(cells.find((other) => other && !isLocalDate(other) && !splitAmount(other)) ?? cell);
    amounts.push(amount);
  }
  const symbols = [...new Set(amounts.map(({ symbol }) => symbol))];
  // Bare numbers alone are text because the caller asked for it.
  const hasGapWords = texts.some((cell) => isGapWord(cell) && (amounts.length > 0 || cell !== 'M'));
  if (!symbols.some(Boolean) && !hasGapWords) return holdsText(texts[0]);
  // Beside 5%, a bare 0.05 could be either.
  const units = symbols.filter((symbol) => symbol !== '' || symbols.includes('%') || symbols.includes('‰'));
  if (units.length > 1) return `mixes the units ${units.map(describeValue).join(' and ')}; use text()`;
  const decimal = decimalMarkOf(amounts, conventions.decimal);
  if (!decimal)
    return "holds amounts whose comma may be decimal or stand between thousands; set the option decimal to ',' or '.'";
  let next = 0;
  const values = parseAll(cells, () => parseNumber(amounts[next++].figure, { decimal, groupsThousands: true }));
  if (typeof values === 'string')
    return `holds ${describeValue(values)}, which does not have the decimal mark '${decimal}'; use text()`;
  return values.map((value) => (conventions.missing.includes(value) ? NaN : value));
}

export function convertText(texts: readonly string[], conventions: Conventions): Conversion {
  return convertDates(texts, conventions) ?? convertAmounts(texts, conventions);
}
