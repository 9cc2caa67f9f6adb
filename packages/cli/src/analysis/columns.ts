import { isNumError, NumError } from '@num/core';
import type { Table } from '@num/table';
import { rangeOf } from './variable';

/** What a column holds, and why it makes a poor default, if it does. */
export interface ColumnSurvey {
  index: number;
  name: string;
  unit: string;
  type: 'number' | 'date' | 'text';
  gaps: number;
  values?: Float64Array;
  flaw?: 'text' | 'empty' | 'constant';
  /** Set if it holds dates or numbers that can be read in more than one way. */
  ambiguity?: NumError;
}

/** A header may hold the unit too, as in "t [s]" or "t (s)". */
function headingOf(table: Table, index: number): { name: string; unit: string } {
  const heading = table.names[index] || `column ${index}`;
  const [, name, square, round] = /^(.*\S)(?: ?\[([^[\]]+)\]| \(([^()]+)\))$/.exec(heading) ?? [];
  return name && !table.units[index]
    ? { name, unit: square ?? round }
    : { name: heading, unit: table.units[index] ?? '' };
}

function surveyColumn(table: Table, index: number): ColumnSurvey {
  const column = { index, ...headingOf(table, index) };
  let values: Float64Array;
  try {
    values = table.column(index);
  } catch (error) {
    if (!isNumError(error)) throw error;
    const gaps = table.text(index).filter((cell) => cell === '').length;
    const ambiguity = /the option (dateOrder|decimal)/.test(error.message) ? error : undefined;
    return { ...column, type: 'text', gaps, flaw: 'text', ambiguity };
  }
  const [least, most] = rangeOf(values);
  const gaps = values.reduce((count, value) => count + +Number.isNaN(value), 0);
  const flaw = least < most ? undefined : least === most ? 'constant' : 'empty';
  return { ...column, type: table.types[index] === 'date' ? 'date' : 'number', gaps, values, flaw };
}

export function surveyColumns(table: Table): ColumnSurvey[] {
  return Array.from({ length: table.columnCount }, (_, index) => surveyColumn(table, index));
}

/** The column that the user named after `flag`. A name wins over an index, for columns that are named by numbers. */
export function namedColumn(table: Table, flag: string, key: string | number): ColumnSurvey {
  const withoutUnit = table.names.filter((_, index) => headingOf(table, index).name === key);
  const name = withoutUnit.length === 1 && !table.names.includes(`${key}`) ? withoutUnit[0] : key;
  const chosen = typeof name === 'string' && !table.names.includes(name) && /^\d+$/.test(name) ? Number(name) : name;
  try {
    table.column(chosen);
  } catch (cause) {
    throw isNumError(cause) ? new NumError(cause.code, `${flag}: ${cause.message}`, { cause }) : cause;
  }
  return surveyColumn(table, typeof chosen === 'number' ? chosen : table.names.indexOf(chosen));
}

/** The first column that is free and varies. Those that it passes over are added to `skipped`. */
export function defaultColumn(
  table: Table,
  flag: string,
  taken: ColumnSurvey[],
  skipped: Map<number, ColumnSurvey>,
): ColumnSurvey {
  for (let index = 0; index < table.columnCount; index++) {
    if (taken.some((column) => column.index === index)) continue;
    const column = surveyColumn(table, index);
    if (column.ambiguity) throw column.ambiguity;
    if (!column.flaw && (flag === '-x' || column.type === 'number')) return column;
    skipped.set(index, column);
  }
  throw new NumError('invalid-input', `no column of varying numbers is left for ${flag}; num info lists the columns`);
}

/** A value such as -99.99 or 9999 that lies further from all the others than they do from each other. */
export function likelyMark(values: Float64Array): number | undefined {
  return rangeOf(values).find((extreme) => {
    if (!/^-?9{2,}(\.9+)?$/.test(`${extreme}`)) return false;
    const [least, most] = rangeOf(values.filter((value) => value !== extreme));
    return least < most && Math.max(least - extreme, extreme - most) > most - least;
  });
}
