// A column that was taken for numbers, but holds labels of which some are digits.
import type { Shape } from './detect-shape';
import type { Row } from './dialect';
import { countValues } from './labels';
import { misfitColumn, widthProblem } from './row-problems';

/** One word that is rarer than this among whole numbers is more likely a mark for a failed reading. */
const LEAST_FRACTION_OF_ONE_WORD = 0.1;

/** Whether the row starts with a word such as Total. */
export function isSummary({ cells }: Row): boolean {
  return /^(?:total|sum|mean|median|average|avg|min|max|sd|se|std|cv|rms|all|n$|count)/i.test(
    cells.find(Boolean) ?? '',
  );
}

function withTextColumn(shape: Shape, column: number): Shape {
  return { ...shape, kinds: shape.kinds.with(column, 'text') };
}

/** The shape with that column as text in which the row has a word, if the rows from `from` on show it to be labels. */
export function withLabels(shape: Shape, row: Row, from: number, to: number): Shape | undefined {
  const { dialect, kinds, sparse } = shape;
  const column = misfitColumn(shape, row);
  if (column < 0 || widthProblem(shape, row) || dialect.kindOf(row.cells[column]) !== 'text') return undefined;
  const relaxed = withTextColumn(shape, column);
  // The values of settings, which an empty column keeps apart from the data beside them.
  const isApart = kinds[column + 1] === 'missing' || kinds[column - 2] === 'missing';
  if (isApart && kinds[column - 1] === 'text' && (sparse[column] || kinds.lastIndexOf('number') > column + 2))
    return relaxed;

  const words = new Set<string>();
  let [wordCount, rowCount] = [0, 0];
  for (const other of dialect.rows(from, to)) {
    if (other.isComment) continue;
    if (widthProblem(shape, other) || countValues(shape, other.cells.toSpliced(column, 1)) === 0) break;
    const cell = other.cells[column] ?? '';
    const kind = dialect.kindOf(cell);
    if (kind === 'text' ? !/^[\p{L}\d]/u.test(cell) : kind !== 'missing' && !/^\d+$/.test(cell)) return undefined;
    rowCount++;
    if (kind !== 'text') continue;
    wordCount++;
    if (words.size < 2) words.add(cell);
  }
  return words.size > 1 || (wordCount > 1 && wordCount >= LEAST_FRACTION_OF_ONE_WORD * rowCount) ? relaxed : undefined;
}
