import { formatCsv, type ParsedTable, type Table } from '@num/table';
import { type ColumnSurvey, surveyColumns } from '../../../packages/cli/src/analysis/columns';
import { fit, smooth, tablesIn } from '../../../packages/cli/src/analysis/commands';
import { counted } from '../../../packages/cli/src/analysis/format';
import { select } from '../../../packages/cli/src/analysis/selection';
import { messageOf, serveJobs } from '../jobs';
import { codeFor } from './code';
import type { Analysis, Columns, Request, Result } from './messages';

/** A tab has far less memory than the command, and the file is held several times over. */
const MOST_BYTES = 2 ** 27;

let opened: { key: string; tables: ParsedTable[] } | undefined;

async function tablesOf({ file, fileNumber, reading }: Request): Promise<ParsedTable[]> {
  if (file.size > MOST_BYTES) throw new Error('this page reads up to 128 MiB; the num command reads larger files');
  const key = JSON.stringify([fileNumber, reading]);
  if (opened?.key !== key) opened = { key, tables: await tablesIn(new Uint8Array(await file.arrayBuffer()), reading) };
  return opened.tables;
}

/** Unless they are chosen, x and y are the first columns that vary, as for the command. */
function withDefaults(given: Columns, surveys: ColumnSurvey[]): Columns {
  const free = surveys.filter(({ index, flaw, ambiguity }) => (!flaw || ambiguity) && index !== given.sigma);
  const x = given.x ?? free.find(({ index }) => index !== given.y)?.index;
  const y = given.y ?? free.find(({ index, type }) => index !== x && type !== 'date')?.index;
  return { ...given, x, y };
}

/** The analysis takes the column of errors by its name only, which a file may leave out or repeat. */
function withDistinctNames(table: Table): Table {
  const seen = new Set<string>();
  const names = Array.from({ length: table.columnCount }, (_, index) => {
    let free = table.names[index] || `column ${index}`;
    while (seen.has(free)) free = `#${index} ${free}`;
    seen.add(free);
    return free;
  });
  const indexOf = (key: string | number): number => (typeof key === 'string' ? names.indexOf(key) : key);
  return Object.create(table, {
    names: { value: names },
    column: { value: (key: string | number) => table.column(indexOf(key)) },
    text: { value: (key: string | number) => table.text(indexOf(key)) },
  });
}

/** The analysis speaks of the command's flags, where the page has controls. */
function inPageWords(text: string): string {
  return text
    .replace(/^-{1,2}(x|y|sigma): /, '$1: ')
    .replace(/try --correlated$/, 'try “Correlated noise”')
    .replace('fix or bound a parameter, or try', 'try');
}

function analyse(request: Request, table: ParsedTable): Analysis {
  const { x, y, sigma } = request.columns;
  if (x === undefined || y === undefined) throw new Error('this table does not have two columns of varying numbers');
  const named = withDistinctNames(table);
  const { name, ...options } = request.method;
  const flags = { x, y, sigma: sigma === undefined ? undefined : named.names[sigma], ...options };
  const { facts, drawings, csv } = name === 'smooth' ? smooth(named, flags) : fit(named, { ...flags, model: name });
  const hasBand = drawings.some((drawing) => drawing.kind === 'curve' && drawing.curve?.band);
  return {
    facts: facts.map(([label, text]) => [label, inPageWords(text)]),
    drawings,
    csv: new Blob([formatCsv({ ...csv })], { type: 'text/csv' }),
    code: codeFor(request, table, select(named, flags), hasBand),
  };
}

serveJobs(async (request: Request): Promise<Result> => {
  const tables = await tablesOf(request);
  const table = tables[request.table];
  const surveys = surveyColumns(table);
  const columns = withDefaults(request.columns, surveys);
  const contents = {
    tableLabels: tables.map(({ sheet, rowCount }, k) => `${sheet ?? `Table ${k}`}, ${counted(rowCount, 'row')}`),
    columnLabels: surveys.map(({ name, unit, flaw }) => `${name}${unit && ` [${unit}]`}${flaw ? ` (${flaw})` : ''}`),
    columns,
  };
  try {
    return { ...contents, analysis: analyse({ ...request, columns }, table) };
  } catch (error) {
    return { ...contents, error: inPageWords(messageOf(error)) };
  }
});
