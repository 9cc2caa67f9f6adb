// Where the data start, and what stands above them.
import { describeValue } from '@num/core/checks';
import { checkLimit } from '../limits';
import type { Shape } from './detect-shape';
import type { Row } from './dialect';
import { refuseDoubtfulComment, resemblesData, rowProblem, widthProblem } from './fit';
import { detectHeader, type Header, headerFrom, isRule, labelsOf, noHeader } from './header';

export interface Top {
  header: Header;
  dataStart: number;
}

/** This many rows of numbers together are a table, not settings. */
const SHORTEST_OTHER_TABLE = 3;

function startsData(shape: Shape, row: Row): boolean {
  if (row.isComment || isRule(row) || rowProblem(shape, row)) return false;
  const kinds = row.cells.map((cell) => shape.dialect.kindOf(cell));
  if (kinds.some((kind, k) => kind !== 'missing' && kind !== 'text' && shape.kinds[k] !== 'text')) return true;
  // With no number in it, a row counts only if it says that its values are missing, unlike a padded title.
  return (
    row.cells.some((cell, k) => cell !== '' && kinds[k] === 'missing') &&
    kinds.every((kind, k) => kind !== 'text' || shape.kinds[k] === 'text')
  );
}

/** Nothing that might be data may pass for preamble. `above` is nearest first. */
function refuseLostRows(shape: Shape, above: Row[]): void {
  const { dialect } = shape;
  const plain = above.filter((row) => !row.isComment && !isRule(row));
  const refuse = (row: Row): never => {
    const advice = 'if the line is not data, set the option header or skipLines';
    throw dialect.source.error(
      row.start,
      `${describeValue(row.text)} is not like the rows below: ${rowProblem(shape, row)}; ${advice}`,
    );
  };
  const count = (row: Row, kind: string): number => row.cells.filter((cell) => dialect.kindOf(cell) === kind).length;
  if (above[0]?.isComment) refuseDoubtfulComment(shape, above[0]);
  const [nearest, second] = plain;
  if (!nearest) return;
  if (resemblesData(shape, nearest)) refuse(nearest);
  // A mixed row between the names and the data.
  const isMixed = !widthProblem(shape, nearest) && count(nearest, 'number') > 0 && !nearest.cells.includes('1');
  if (isMixed && second && count(second, 'number') === 0 && labelsOf(shape, second) && !widthProblem(shape, second))
    refuse(nearest);

  let run = 0;
  for (const row of plain) {
    run = count(row, 'number') > 1 && count(row, 'text') === 0 ? run + 1 : 0;
    if (run === SHORTEST_OTHER_TABLE) refuse(row);
  }
}

/** The first row of data, and the rows above it, nearest first. */
function firstRow(shape: Shape, from: number, to: number): { first: Row; above: Row[] } {
  const above: Row[] = [];
  for (const row of shape.dialect.rows(from, to)) {
    if (startsData(shape, row)) return { first: row, above: above.reverse() };
    checkLimit('lines of preamble, comments or footer', above.push(row));
  }
  const suspect = above.find((row) => !row.isComment && resemblesData(shape, row));
  const problem =
    (suspect && rowProblem(shape, suspect)) ??
    'found no row of data from here on; check the options header and skipLines';
  throw shape.dialect.source.error(suspect?.start ?? from, problem);
}

export function findTop(shape: Shape, from: number, to: number): Top {
  const { header: wanted } = shape.dialect.settings;
  const { first, above } = firstRow(shape, from, to);
  if (wanted === true) {
    const header = detectHeader(shape, above);
    if (header.rows.length > 0) return { header, dataStart: first.start };
    // Names that are numbers, such as years or wavelengths, pass for the first row.
    return {
      header: headerFrom(
        shape.kinds.map((_, k) => first.cells[k] ?? ''),
        undefined,
        [first],
      ),
      dataStart: first.next,
    };
  }
  refuseLostRows(shape, above);
  return { header: wanted === false ? noHeader(shape) : detectHeader(shape, above), dataStart: first.start };
}
