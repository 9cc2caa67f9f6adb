import type { ParsedTable } from '@num/table';
import { type ColumnSurvey, surveyColumns } from './columns';
import { counted, rounded } from './format';
import { csvOf, type Fact, type Report } from './report';
import { isoDate, rangeOf } from './variable';

function describe({ type, unit, gaps, values, flaw, ambiguity }: ColumnSurvey): string {
  const parts = [type + (unit && ` in ${unit}`)];
  if (values && flaw !== 'empty') {
    const range = rangeOf(values);
    const [least, most] = range.map((value) =>
      type === 'date' ? isoDate(value) : rounded(value, (range[1] - range[0]) / 1000),
    );
    parts.push(flaw === 'constant' ? `always ${least}` : `${least} to ${most}`);
  }
  if (gaps > 0) parts.push(flaw === 'empty' ? 'empty' : counted(gaps, 'gap'));
  if (ambiguity)
    parts.push(
      `which can be read in two ways; give ${/dateOrder/.test(ambiguity.message) ? '--date-order' : '--decimal'}`,
    );
  return parts.join(', ');
}

export function infoReport(tables: ParsedTable[]): Report {
  const surveys = tables.map(surveyColumns);
  const all = surveys.flatMap((columns, table) => columns.map((column) => ({ ...column, table })));
  const numbers = (key: 'table' | 'index' | 'gaps'): Float64Array => Float64Array.from(all, (column) => column[key]);
  const texts = (key: 'name' | 'type' | 'unit'): string[] => all.map((column) => column[key]);
  return {
    facts: tables.flatMap(({ rowCount, columnCount, sheet }, k): Fact[] => [
      [
        `Table ${k}`,
        `${counted(rowCount, 'row')}, ${counted(columnCount, 'column')}${sheet ? `, on the sheet ${sheet}` : ''}`,
      ],
      ...surveys[k].map(
        (column): Fact => [`  ${column.index} ${tables[k].names[column.index] ?? ''}`, describe(column)],
      ),
    ]),
    json: {
      tables: tables.map(({ rowCount, sheet, preamble }, k) => ({
        rowCount,
        sheet,
        preamble,
        columns: surveys[k].map(({ name, type, unit, gaps }) => ({ name, type, unit, gaps })),
      })),
    },
    csv: csvOf(
      ['table', numbers('table')],
      ['column', numbers('index')],
      ['name', texts('name')],
      ['type', texts('type')],
      ['unit', texts('unit')],
      ['gaps', numbers('gaps')],
    ),
    drawings: [],
  };
}
