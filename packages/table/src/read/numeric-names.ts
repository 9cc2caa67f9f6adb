// A row of names that are numbers fits the table, so only its pattern tells it from data.
import type { Shape } from './detect-shape';
import type { Row } from './dialect';

const YEAR = /^(?:1[6-9]|2[01])\d\d$/;
/** Enough rows to see whether the first is unlike the others. */
const ROWS_TO_COMPARE = 20;

/** The cells after those that label the row. */
function figuresOf({ dialect }: Shape, { cells }: Row): { corner: string[]; figures: string[] } {
  const isFigure = (cell: string): boolean => dialect.kindOf(cell) === 'number';
  const start = Math.max(0, cells.findIndex(isFigure));
  return { corner: cells.slice(0, start), figures: cells.slice(start, cells.findLastIndex(isFigure) + 1) };
}

function stepsOf(figures: string[]): number[] {
  const values = figures.map((cell) => Number(cell.replace(',', '.')));
  return values.slice(1).map((value, k) => value - values[k]);
}

function isMonotonic(figures: string[]): boolean {
  const steps = stepsOf(figures);
  return steps.every((step) => step > 0) || steps.every((step) => step < 0);
}

/** Two or more years in order, after the row's label or three at least without one. */
export function listsYears(shape: Shape, row: Row): boolean {
  const { corner, figures } = figuresOf(shape, row);
  return (
    figures.length >= (corner.length > 0 ? 2 : 3) && figures.every((cell) => YEAR.test(cell)) && isMonotonic(figures)
  );
}

function rowsBelow({ dialect }: Shape, first: Row, to: number): Row[] {
  const rows: Row[] = [];
  for (const row of dialect.rows(first.next, to)) {
    if (row.isComment) continue;
    if (dialect.followsBlank(row) && rows.length > 0) break;
    if (rows.push(row) === ROWS_TO_COMPARE) break;
  }
  return rows;
}

/** Whether the first row holds years, or the numbers of the columns, and the rows below it do not. */
export function hasNumericNames(shape: Shape, first: Row, to: number): boolean {
  const { corner, figures } = figuresOf(shape, first);
  if (figures.length === 0 || !figures.every((cell) => /^\d+$/.test(cell))) return false;
  const below = rowsBelow(shape, first, to);
  const under = below.flatMap(({ cells }) => cells.slice(corner.length, corner.length + figures.length));
  if (below.length === 0) return false;
  const areFractions = under.every((cell) => !/^[+-]?\d+$/.test(cell)) && under.some((cell) => /\d/.test(cell));
  if (listsYears(shape, first)) {
    // Measurements can lie near 2000 too, but then those below them do as well.
    const nearby = under.filter((cell) => Math.abs(Number(cell) / Number(figures[0]) - 1) < 0.25);
    const isConsecutive = figures.length > 2 && stepsOf(figures).every((step) => Math.abs(step) === 1);
    return 2 * nearby.length < under.length || (isConsecutive && !listsYears(shape, below[0]));
  }
  if (figures.length === 1 && corner.length > 0 && YEAR.test(figures[0])) return areFractions && below.length > 1;
  const counts = figures.every((cell, k) => cell === `${k}`);
  // With fewer columns, 0, 1, 2 is a likely first row.
  if (corner.length === 0) return counts && figures.length > 3 && areFractions;
  const isCornerEmpty = corner.length === 1 && corner[0] === '' && below.every(({ cells }) => cells[0] !== '');
  return (
    isCornerEmpty && (counts || (figures.length > 2 && new Set(stepsOf(figures)).size === 1 && isMonotonic(figures)))
  );
}

/** Whether the first row could be an axis, such as wavelengths, as the row below it could not. */
export function resemblesAxis(shape: Shape, first: Row, to: number): boolean {
  const isAxis = (row: Row): boolean => {
    const { figures } = figuresOf(shape, row);
    return figures.length > 2 && isMonotonic(figures);
  };
  const { figures } = figuresOf(shape, first);
  return figures.every((cell) => YEAR.test(cell)) || (isAxis(first) && !rowsBelow(shape, first, to).every(isAxis));
}
