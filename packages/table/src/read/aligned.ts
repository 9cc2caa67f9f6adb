// Columns that line up show where the cells are when some are blank, or have spaces in them.
import { isNumeric } from '../cells/kinds';
import { type Shape, sampleRows, shapeOfRows } from './detect-shape';
import { Dialect, SPACES } from './dialect';
import { countValues } from './labels';

/** With fewer rows, the spaces could line up by chance. */
const FEWEST_ROWS = 5;

/** The shape of rows that are cut where all of them have a space, if that keeps every column of numbers. */
export function alignedShape(shape: Shape, from: number, to: number): Shape | undefined {
  const { source, settings, delimiter } = shape.dialect;
  if (delimiter !== SPACES) return undefined;
  const numbers = shape.kinds.filter(isNumeric).length;
  const sample = sampleRows(shape.dialect, from, to);
  const start = sample.findIndex(
    ({ cells }) => cells.length === shape.kinds.length && countValues(shape, cells) === numbers,
  );
  const lines = sample
    .slice(Math.max(0, start))
    .filter(({ cells }) => 2 * countValues(shape, cells) >= Math.max(1, numbers));
  const isPadded = lines.some(({ text }) => /\S {2,}\S/.test(text)) && !lines.some(({ text }) => text.includes('\t'));
  if (lines.length < FEWEST_ROWS || !isPadded) return undefined;
  const isInked = new Uint8Array(Math.max(...lines.map(({ text }) => text.length)));
  for (const { text } of lines) for (let at = 0; at < text.length; at++) if (text[at] !== ' ') isInked[at] = 1;
  const last = isInked.lastIndexOf(1);
  const gutters = Array.from(isInked.keys()).filter((at) => !isInked[at] && isInked[at - 1] && at < last);
  const dialect = new Dialect(source, settings, SPACES, { gutters });
  const rows = lines.map((line) => dialect.rowAt(line)).filter(({ cells }) => cells.length === gutters.length + 1);
  const aligned = rows.length >= FEWEST_ROWS ? shapeOfRows(dialect, rows) : undefined;
  // A column with a single cell comes from a line that is no row.
  const isReal = (_: unknown, k: number): boolean => rows.filter(({ cells }) => cells[k] !== '').length > 1;
  return aligned?.kinds.every(isReal) && aligned.kinds.filter(isNumeric).length >= numbers ? aligned : undefined;
}
