// From the head and body of a table to what the caller gets.
import { NumError } from '@num/core';
import { describeValue } from '@num/core/checks';
import type { CellKind } from '../cells/kinds';
import { type Conventions, convertDates } from '../convert';
import { columnIndex, createTable } from '../table';
import type { Column, ColumnType, ParsedTable } from '../types';
import type { Body } from './body';
import type { Head } from './data-start';
import type { Shape } from './detect-shape';
import { filledLength, type Row } from './dialect';
import { setAside } from './source';

/** The head with its final shape: a column for each name, and text wherever it is to be kept. */
export function withHeader(head: Head): Head {
  const { shape, header } = head;
  const { settings } = shape.dialect;
  const width = Math.max(shape.kinds.length, header.names.length);
  const kinds = Array.from({ length: width }, (_, k): CellKind => {
    const kind = shape.kinds[k] ?? 'missing';
    return settings.hasOnlyLocalValues && kind !== 'missing' ? 'text' : kind;
  });
  for (const key of settings.textColumns) kinds[columnIndex(header.names, key)] = 'text';
  // A named column is real even if it is empty, and every row must have it unless the sample had it nowhere.
  const isWider = width > shape.sparse.length;
  const filledWidth = isWider ? shape.filledWidth : Math.max(shape.filledWidth, filledLength(header.names));
  return { ...head, shape: { ...shape, kinds, filledWidth } };
}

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
function realColumns({ kinds, filledWidth, indent, dialect }: Shape, names: string[]): [start: number, end: number] {
  const isUsed = (kind: CellKind, k: number): boolean => kind !== 'missing' || Boolean(names[k]);
  const end = Math.max(filledWidth, dialect.settings.widths?.length ?? 0, kinds.findLastIndex(isUsed) + 1);
  return [Math.max(0, Math.min(indent, kinds.findIndex(isUsed))), end];
}

/** With the option dateOrder, a column of local dates becomes one of dates. */
function localDates(
  { dialect }: Shape,
  column: Column,
  key: string | number,
  conventions: Conventions,
): Float64Array | undefined {
  const { dateOrder } = dialect.settings;
  if (!dateOrder || !Array.isArray(column)) return undefined;
  const dates = convertDates(column, conventions, dateOrder === 'auto' ? undefined : dateOrder);
  if (typeof dates !== 'string') return dates;
  if (dateOrder === 'auto') return undefined;
  throw new NumError('parse', `column ${describeValue(key)} ${dates}`);
}

/** `extent` is the part of the file whose other lines are the table's preamble and footer. */
export function assemble(
  { header, dataStart }: Head,
  body: Body,
  extent: { start: number; end: number },
  sheet?: string,
): ParsedTable {
  const { shape, columns: read, comments } = body;
  const { missingNumbers, missingTexts, textColumns } = shape.dialect.settings;
  const conventions = {
    decimal: read.style.isKnown ? read.style.decimal : undefined,
    missing: [...missingTexts, ...missingNumbers],
  };
  const columns = read.finish(missingNumbers);
  const types = shape.kinds.map((kind, k): ColumnType => {
    const isKept = textColumns.includes(k) || textColumns.includes(header.names[k]);
    const dates = isKept ? undefined : localDates(shape, columns[k], header.names[k] || k, conventions);
    if (dates) columns[k] = dates;
    return dates ? 'date' : kind === 'missing' ? 'number' : kind;
  });
  const kept = realColumns(shape, header.names);
  const padded = (labels: string[]): string[] => types.map((_, k) => labels[k] ?? '').slice(...kept);
  const parts = {
    names: padded(header.names),
    units: padded(header.units),
    types: types.slice(...kept),
    preamble: otherLines(shape, extent.start, dataStart, header.spent),
    comments,
    footer: otherLines(shape, body.end, extent.end),
    ...(sheet !== undefined && { sheet }),
  };
  return createTable(columns.slice(...kept), parts, conventions);
}
