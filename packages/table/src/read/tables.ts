// Divides a file into its tables. The one that fills most of it is found by sampling, and the others around it.
import { isNumError, NumError } from '@num/core';
import { describeValue } from '@num/core/checks';
import { checkLimit } from '../limits';
import type { ParsedTable } from '../types';
import { alignedShape } from './aligned';
import { assemble, withHeader } from './assemble';
import { type Block, findBlock } from './blocks';
import { type Body, readBody } from './body';
import { areCounts, findHead, findOpening, type Head, SHORTEST_TABLE } from './data-start';
import { detectShape, type Shape } from './detect-shape';
import { refuseSplitDecimals } from './detect-style';
import { countValues } from './labels';
import { isFooter, resemblesData, resemblesLastRow, rowProblem } from './row-problems';
import type { Settings } from './settings';
import type { Source } from './source';

interface Reading {
  head: Head;
  body: Body;
}

function read(shape: Shape, from: number, to: number, earliest: number): Reading {
  const head = findHead(shape, from, to, earliest);
  refuseSplitDecimals(head, to);
  return { head, body: readBody(withHeader(head), to) };
}

/** The shape of a table among others came from a sample of other rows, or from its first few. */
function readAlone(reading: Reading, from: number): Reading {
  const { head, body } = reading;
  const { source, settings } = head.shape.dialect;
  const shape = detectShape(source, settings, head.dataStart, body.end);
  if (
    !shape ||
    (shape.kinds.join() === head.shape.kinds.join() &&
      shape.indent === head.shape.indent &&
      shape.dialect.delimiter === head.shape.dialect.delimiter)
  )
    return reading;
  const alone = read(
    shape,
    from,
    body.end,
    head.header.row && head.header.row.next === head.dataStart ? head.header.row.start : head.dataStart,
  );
  return alone.body.columns.rowCount === body.columns.rowCount ? alone : reading;
}

/** The nearest table below this one. `main` is the one that fills most of the file. */
function nextBlock({ body }: Reading, main: Block, to: number): Block | undefined {
  const { source, settings } = body.shape.dialect;
  const known = [main, ...(body.sequel ? [{ shape: body.shape, start: body.sequel.next.start, isNamed: true }] : [])]
    .filter(({ start }) => start >= body.end)
    .sort((a, b) => a.start - b.start)[0];
  const found = findBlock(source, settings, body.end, to, main.start < body.end ? 'below' : 'above');
  if (!found || !known) return found ?? known;
  return found.start <= known.start
    ? { ...found, isNamed: found.isNamed || (found.start === known.start && known.isNamed) }
    : known;
}

/** Whether what was read is only some settings that are as wide as the table under them. */
function isFalseStart({ head, body }: Reading, next: Block, from: number): boolean {
  const { source, settings } = body.shape.dialect;
  const isLabelled = body.shape.kinds[0] === 'text';
  const isSlight = isLabelled
    ? !(head.header.row && body.sequel && head.above.length === 1)
    : (!head.header.row || countValues(body.shape, head.header.names) > 0) && body.columns.rowCount < SHORTEST_TABLE;
  const isOneOfSeries =
    body.sequel?.lines.every((line) => line.isComment) ||
    head.header.names.some((name) => name && body.sequel?.lines.at(-1)?.cells.includes(name));
  const isSetApart =
    next.isNamed ||
    (areCounts(body.shape, body.shape.dialect.rowAt(source.lineAt(head.dataStart))) &&
      !isLabelled &&
      body.misfit?.row.cells.length !== body.shape.kinds.length);
  return isSetApart && isSlight && !isOneOfSeries && !findBlock(source, settings, from, body.end, 'above');
}

/** Whether a heading or a blank line, and no damaged row, lies between a table and the next. */
function isCleanBreak({ body }: Reading, next: Block): boolean {
  const { shape, misfit, sequel } = body;
  if (!misfit || (sequel && sequel.next.start <= next.start)) return true;
  const lines = [...shape.dialect.rows(body.end, next.start)];
  const isApart = shape.dialect.followsBlank(misfit.row) || lines[0]?.isComment === true;
  const isNames = next.isNamed && countValues(shape, misfit.row.cells) === 0 && !misfit.row.flaw;
  if (!isApart && !isNames && (resemblesData(shape, misfit.row) || resemblesLastRow(shape, misfit.row))) return false;
  if (
    shape.kinds[0] !== 'text' &&
    lines.some((row) => !row.isComment && !rowProblem(shape, row) && resemblesData(shape, row))
  )
    return false;
  // One line of words among the rows is a fault, while a sign such as & only separates.
  const isSeparator =
    lines.length === 1 && (next.shape.kinds.length !== shape.kinds.length || !/[\p{L}\d]/u.test(lines[0].text));
  return next.isNamed || isApart || lines.length > 1 || isSeparator;
}

function misfitError(source: Source, { row, problem }: NonNullable<Body['misfit']>): NumError {
  const advice = 'if the data end above this line, set the option skipFooter, or skipLines if they start below it';
  return source.error(row.start, `${describeValue(row.text)} does not fit the table: ${problem}; ${advice}`);
}

function severalError(source: Source, first: number, second: number): NumError {
  return source.error(
    first,
    `the file has several tables: one starts here, and another at line ${source.lineNumber(second)}; read them with parseTables or readTables, or choose one with the options skipLines and skipFooter`,
  );
}

function rangeOf(source: Source, settings: Settings): [from: number, to: number] {
  return [source.afterLines(settings.skipLines), source.beforeLastLines(settings.skipFooter)];
}

export function holdsValues(source: Source, settings: Settings): boolean {
  return detectShape(source, settings, ...rangeOf(source, settings))?.kinds.some((kind) => kind !== 'missing') ?? false;
}

interface Request {
  /** A second table is an error. */
  expectsOne?: boolean;
  sheet?: string;
}

function tablesAround(shape: Shape, { expectsOne, sheet }: Request): ParsedTable[] {
  const { source, settings } = shape.dialect;
  let [from, to] = rangeOf(source, settings);
  const main: Block = { shape, start: findOpening(shape, from, to).first?.start ?? from, isNamed: false };
  let block = findBlock(source, settings, from, main.start, 'above') ?? main;
  const tables: ParsedTable[] = [];
  let cells = 0;
  for (;;) {
    let reading = read(block.shape, from, to, block === main && tables.length === 0 ? from : block.start);
    const { head, body } = reading;
    const next = body.misfit && nextBlock(reading, main, to);
    if (next && tables.length === 0 && block === main && isFalseStart(reading, next, from)) {
      block = next;
      continue;
    }
    if (body.misfit && !(next ? isCleanBreak(reading, next) : isFooter(body.shape, body.misfit.row, to)))
      throw misfitError(source, body.misfit);
    if (next && expectsOne) throw severalError(source, head.dataStart, next.start);
    if (next || block !== main) reading = readAlone(reading, from);
    cells += body.columns.rowCount * body.shape.kinds.length;
    checkLimit('cells', cells);
    checkLimit('tables', tables.length + 1);
    const extent = { start: tables.length === 0 ? 0 : from, end: next ? body.end : source.bytes.length };
    tables.push(assemble(reading.head, reading.body, extent, sheet));
    if (!next) return tables;
    [block, from] = [next, body.end];
  }
}

export function tablesOf(source: Source, settings: Settings, request: Request = {}): ParsedTable[] {
  const range = rangeOf(source, settings);
  const shape = detectShape(source, settings, ...range);
  if (!shape) {
    throw new NumError(
      'parse',
      'found no row with a number in it; if there are some, set the option delimiter, widths or comment',
    );
  }
  try {
    return tablesAround(shape, request);
  } catch (error) {
    const aligned = isNumError(error) && error.code === 'parse' ? alignedShape(shape, ...range) : undefined;
    if (!aligned) throw error;
    try {
      return tablesAround(aligned, { ...request, expectsOne: true });
    } catch {
      throw error;
    }
  }
}
