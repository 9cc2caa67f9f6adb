import { NumError } from '@num/core';

export const LIMITS = {
  /** Just under the longest string that V8 can hold, which other encodings than UTF-8 pass through. */
  'bytes or characters': 500_000_000,
  'bytes in a row': 5_000_000,
  columns: 100_000,
  cells: 100_000_000,
  /** Text lives on the JavaScript heap, which is much smaller than memory. */
  'text cells': 20_000_000,
  /** They pass through the heap too. */
  'cells in a workbook': 20_000_000,
  tables: 100_000,
  'lines of preamble, comments or footer': 1_000_000,
} as const;

export function checkLimit(what: keyof typeof LIMITS, count: number): void {
  if (count > LIMITS[what]) {
    throw new NumError('limit', `the table has more than the limit of ${LIMITS[what]} ${what}; read it in parts`);
  }
}
