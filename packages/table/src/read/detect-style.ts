// The decimal mark, and whether the other mark stands between thousands.
import { describeValue } from '@num/core/checks';
import { type DecimalMark, type NumberStyle, possibleMarks, readsEitherWay, showsGrouping } from '../cells/numbers';
import type { Head } from './data-start';
import type { Shape } from './detect-shape';
import type { Row } from './dialect';
import { widthProblem } from './row-problems';

const ROWS_TO_INSPECT = 200;

function numericCells(shape: Shape, row: Row): string[] {
  if (row.isComment || widthProblem(shape, row)) return [];
  return row.cells.filter((cell, k) => ['number', 'missing'].includes(shape.kinds[k]) && /[.,]/.test(cell));
}

/**
 * Finds the number that settles the decimal mark: 1,25 does, and 1,250 does not. It reads on for as long as a comma is in
 * doubt, and otherwise a little past `through`.
 */
export function detectStyle(shape: Shape, from: number, to: number, through: number): NumberStyle {
  const { dialect } = shape;
  const given = dialect.settings.decimal;
  if (given) return { decimal: given, groupsThousands: true, isKnown: true };

  let decimal: DecimalMark | undefined;
  let groupsThousands = false;
  let doubtful: { cell: string; start: number } | undefined;
  let inspected = 0;
  for (const row of dialect.rows(from, to)) {
    // Words alone head another table, which may have another mark.
    if (
      row.start > through &&
      !row.isComment &&
      /\p{L}{2}/u.test(row.text) &&
      !/\d/.test(row.text) &&
      (decimal || !doubtful || dialect.delimiter === ';')
    )
      break;
    // Once points are decimal, only a comma can tell more.
    const cells = numericCells(shape, row).filter((cell) => decimal !== '.' || cell.includes(','));
    for (const cell of cells) {
      const marks = possibleMarks(cell);
      if (marks.length === 1) {
        decimal ??= marks[0];
        groupsThousands ||= showsGrouping(cell);
      } else if (readsEitherWay(cell) && cell.includes(',')) doubtful ??= { cell, start: row.start };
    }
    if (row.start < through || (doubtful && !decimal)) continue;
    if (groupsThousands || ++inspected > ROWS_TO_INSPECT) break;
  }
  // Where commas separate the cells and points are decimal, a quoted comma can only stand between thousands.
  if (decimal)
    return {
      decimal,
      groupsThousands: groupsThousands || (decimal === '.' && dialect.delimiter === ','),
      isKnown: true,
    };
  if (!doubtful) return { decimal: '.', groupsThousands };
  // Semicolons are what spreadsheets use where the comma is decimal.
  if (dialect.delimiter === ';') return { decimal: ',', groupsThousands, isKnown: true };
  throw dialect.source.error(doubtful.start, markProblem(doubtful.cell));
}

export function markProblem(cell: string): string {
  return `the mark in ${describeValue(cell)} may be decimal or stand between thousands; set the option decimal to ',' or '.'`;
}

/** Two columns of integers with a comma between them may be one column with decimal commas. */
export function refuseSplitDecimals({ shape, header, above, dataStart: from }: Head, to: number): void {
  const lineAbove = above[0]?.text;
  const { source, settings, delimiter } = shape.dialect;
  const isSettled = settings.delimiter ?? settings.decimal ?? header.row;
  if (isSettled || delimiter !== ',' || shape.kinds.length !== 2) return;
  // Only a lone name above, or a leading zero after the comma, speaks for decimal commas.
  let isSuspect = lineAbove !== undefined && !lineAbove.includes(',') && !shape.dialect.commentMark(lineAbove);
  let inspected = 0;
  for (const { text } of source.lines(from, to)) {
    if (!/^\s*[+-]?\d+,\d+(?:e[+-]?\d+)?\s*$/i.test(text)) return;
    isSuspect ||= /,0\d|^-0,/.test(text);
    if (++inspected > ROWS_TO_INSPECT) break;
  }
  if (!isSuspect) return;
  const cell = describeValue(source.lineAt(from).text);
  throw source.error(
    from,
    `${cell} may be one number or two; set the option decimal to ',' for one, or delimiter to ',' for two`,
  );
}
