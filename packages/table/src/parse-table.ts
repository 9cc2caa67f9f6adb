import { readBody } from './read/body';
import { decode } from './read/decode';
import { detectShape, type Shape } from './read/detect-shape';
import { detectStyle, refuseSplitDecimals } from './read/detect-style';
import type { Row } from './read/dialect';
import { checkSettings } from './read/settings';
import { Source, setAside } from './read/source';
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
  const source = new Source(decode(input, settings.encoding));
  const from = source.afterLines(settings.skipLines);
  const to = source.beforeLastLines(settings.skipFooter);

  const shape = detectShape(source, settings, from, to);
  // Columns given by index can help to find the header; those given by name must wait for it.
  for (const key of settings.textColumns) if (typeof key === 'number' && key in shape.kinds) shape.kinds[key] = 'text';
  const { header, dataStart } = findTop(shape, from, to);
  for (const key of settings.textColumns) shape.kinds[columnIndex(header.names, key)] = 'text';
  const preamble = otherLines(shape, 0, dataStart, header.rows);
  refuseSplitDecimals(shape, header, preamble.at(-1), dataStart, to);

  // A named column is real even if it is empty, and every row must have it.
  const filledWidth = Math.max(shape.filledWidth, header.names.findLastIndex((name) => name !== '') + 1);
  const named = { ...shape, filledWidth };
  const { columns, comments, footerStart } = readBody(named, detectStyle(named, dataStart, to), dataStart, to);
  const width = Math.max(
    filledWidth,
    settings.widths?.length ?? 0,
    columns.kinds.findLastIndex((kind) => kind !== 'missing') + 1,
  );
  return createTable(columns.finish(settings.missingNumbers).slice(0, width), {
    names: header.names.slice(0, width),
    units: header.units.slice(0, width),
    types: columns.kinds.slice(0, width).map((kind) => (kind === 'missing' ? 'number' : kind)),
    preamble,
    comments,
    footer: otherLines(shape, footerStart, source.text.length),
  });
}
