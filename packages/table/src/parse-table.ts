import type { CellKind } from './cells/kinds';
import { readBody } from './read/body';
import { decode } from './read/decode';
import { detectShape, type Shape } from './read/detect-shape';
import { detectStyle, refuseSplitDecimals } from './read/detect-style';
import { filledLength, type Row } from './read/dialect';
import { checkSettings } from './read/settings';
import { setAside } from './read/source';
import { findTop } from './read/top';
import { columnIndex, createTable } from './table';
import type { ParseOptions, Table } from './types';

/** The lines of a range that have something in them, other than those of the header. */
function otherLines({ dialect }: Shape, from: number, to: number, header: Row[] = []): string[] {
  const lines: string[] = [];
  for (const { text, start } of dialect.source.lines(from, to)) {
    const isHeader = header.some((row) => start >= row.start && start < row.next);
    if (!isHeader && text.replaceAll(dialect.delimiter ?? ' ', '').trim() !== '') setAside(lines, text);
  }
  return lines;
}

/** The range of columns without the nameless, empty ones that indentation and a delimiter after each row make. */
function realColumns(shape: Shape, names: string[], kinds: readonly CellKind[]): [start: number, end: number] {
  const isUsed = (kind: CellKind, k: number): boolean => kind !== 'missing' || names[k] !== '';
  const end = Math.max(shape.filledWidth, shape.dialect.settings.widths?.length ?? 0, kinds.findLastIndex(isUsed) + 1);
  return [Math.max(0, Math.min(shape.indent, kinds.findIndex(isUsed))), end];
}

/**
 * Reads a table of numbers from text or from the bytes of a file. The encoding, delimiter, decimal mark, header,
 * preamble and footer are detected. A damaged row, or a file that can be read in two ways, is a `parse` error that names
 * the line and the option that settles it. Time and memory are linear in the size.
 *
 * @example
 * const table = parseTable('t;U\n0,5;1,25\n1,5;2,75');
 * table.column('U'); // Float64Array [1.25, 2.75]
 */
export function parseTable(input: string | Uint8Array, options: ParseOptions = {}): Table {
  const settings = checkSettings(options);
  const source = decode(input, settings.encoding);
  const from = source.afterLines(settings.skipLines);
  const to = source.beforeLastLines(settings.skipFooter);

  const shape = detectShape(source, settings, from, to);
  const { header, dataStart } = findTop(shape, from, to);
  for (const key of settings.textColumns) shape.kinds[columnIndex(header.names, key)] = 'text';
  const preamble = otherLines(shape, 0, dataStart, header.rows);
  refuseSplitDecimals(shape, header, preamble.at(-1), dataStart, to);

  // A named column is real even if it is empty, and every row must have it.
  const filledWidth = Math.max(shape.filledWidth, filledLength(header.names));
  const named = { ...shape, filledWidth };
  const { columns, comments, footerStart } = readBody(named, detectStyle(named, dataStart, to), dataStart, to);
  const kept = realColumns(named, header.names, columns.kinds);
  return createTable(columns.finish(settings.missingNumbers).slice(...kept), {
    names: header.names.slice(...kept),
    units: header.units.slice(...kept),
    types: columns.kinds.slice(...kept).map((kind) => (kind === 'missing' ? 'number' : kind)),
    preamble,
    comments,
    footer: otherLines(shape, footerStart, source.bytes.length),
  });
}
