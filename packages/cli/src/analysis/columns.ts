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

export function surveyColumn(table: Table, index: number): ColumnSurvey {
  const column = { index, name: table.names[index] || `column ${index}`, unit: table.units[index] ?? '' };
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
  const isIndex = typeof key === 'number' || (!table.names.includes(key) && /^\d+$/.test(key));
  const chosen = isIndex ? Number(key) : key;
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
