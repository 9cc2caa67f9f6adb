// Every spelling of a number. The plain ones are also read, faster, by scanNumber.

export type DecimalMark = '.' | ',';

/** How a file writes numbers. */
export interface NumberStyle {
  decimal: DecimalMark;
  /** Whether 1,234 is known to be a thousand and more (or 1.234, with a decimal comma). */
  groupsThousands: boolean;
  /** Whether the caller or a number said so, or the mark is only the default. */
  isKnown?: boolean;
}

function spellings(mark: string, other: string): { plain: RegExp; grouped: RegExp } {
  return {
    // Fortran leaves out the letter of a three-digit exponent.
    plain: new RegExp(
      `^[+-]?(?:(?:\\d+(?:${mark}\\d*)?|${mark}\\d+)(?:[ed][+-]?\\d+)?|\\d*${mark}\\d+[+-]\\d{3})$`,
      'i',
    ),
    grouped: new RegExp(
      `^[+-]?[1-9]\\d{0,2}([${other}'\u2019 \u00a0\u2009\u202f])\\d{3}(?:\\1\\d{3}){0,9}(?:${mark}\\d*)?$`,
    ),
  };
}

const SPELLINGS = { '.': /* @__PURE__ */ spellings('\\.', ','), ',': /* @__PURE__ */ spellings(',', '.') };
const INFINITY = /^[+-]?(?:inf|infinity|∞|1[.,]#inf0*)$/i;
const EITHER_WAY = /^[+\u2212-]?[1-9]\d{0,2}[.,]\d{3}$/;

/** Whether the cell is like 1,234, whose mark could be a decimal mark or stand between thousands. */
export function readsEitherWay(cell: string): boolean {
  return EITHER_WAY.test(cell);
}

/** The value of a cell, or undefined if it is no number in this style or too large for a double. */
export function parseNumber(cell: string, { decimal, groupsThousands }: NumberStyle): number | undefined {
  let text = cell.replaceAll('\u2212', '-');
  const { plain, grouped } = SPELLINGS[decimal];
  if (!plain.test(text)) {
    if (INFINITY.test(text)) return text[0] === '-' ? -Infinity : Infinity;
    const separator = grouped.exec(text)?.[1];
    if (separator === undefined || (!groupsThousands && readsEitherWay(text))) return undefined;
    text = text.replaceAll(separator, '');
  }
  const value = Number(text.replace(',', '.').replace(/d|(?<=\d)(?=[+-])/i, 'e'));
  return Number.isFinite(value) ? value : undefined;
}

/** The decimal marks with which the cell is a number: none, one or both. */
export function possibleMarks(cell: string): DecimalMark[] {
  if (!/^[+\u2212-]?(?:[\d.,∞]|inf)/i.test(cell)) return [];
  return (['.', ','] as const).filter((decimal) => parseNumber(cell, { decimal, groupsThousands: true }) !== undefined);
}

/** Whether a number has a point or comma that can only stand between thousands, as in 1,234.5 or 1.234.567. */
export function showsGrouping(cell: string): boolean {
  return /[.,]\d{3}[.,]/.test(cell);
}
