import { mean, NumError } from '@num/core';
import type { Table } from '@num/table';

/** Two columns of a table, ready to interpolate. */
export interface Series {
  x: Float64Array;
  y: Float64Array;
  xLabel: string;
  yLabel: string;
  /** Whether x is in epoch milliseconds. */
  isTime: boolean;
  /** What was done to the rows, for the user to know. */
  notes: string[];
}

/** A name wins over an index, for columns named by numbers. */
function indexOf(table: Table, key: string): number {
  const chosen = table.names.includes(key) || !/^\d+$/.test(key) ? key : Number(key);
  // Lets the table explain a wrong name, index or type.
  table.column(chosen);
  return typeof chosen === 'string' ? table.names.indexOf(chosen) : chosen;
}

function firstNumeric(table: Table, except?: number): number {
  const index = table.types.findIndex(
    (type, k) => k !== except && (except === undefined ? type !== 'text' : type === 'number'),
  );
  if (index >= 0) return index;
  throw new NumError(
    'invalid-input',
    `a curve needs two columns of numbers, but the columns hold: ${table.types.join(', ')}`,
  );
}

function labelOf(table: Table, column: number): string {
  const name = table.names[column] || `column ${column}`;
  return table.units[column] ? `${name} [${table.units[column]}]` : name;
}

export function seriesFrom(table: Table, xKey?: string, yKey?: string): Series {
  const xColumn = xKey === undefined ? firstNumeric(table) : indexOf(table, xKey);
  const yColumn = yKey === undefined ? firstNumeric(table, xColumn) : indexOf(table, yKey);
  const allY = table.column(yColumn);
  const readings = new Map<number, number[]>();
  let incomplete = 0;
  table.column(xColumn).forEach((x, row) => {
    if (!Number.isFinite(x) || !Number.isFinite(allY[row])) incomplete++;
    else if (!readings.get(x)?.push(allY[row])) readings.set(x, [allY[row]]);
  });
  const repeated = table.rowCount - incomplete - readings.size;
  const x = Float64Array.from(readings.keys()).sort();
  return {
    x,
    y: x.map((position) => mean(readings.get(position) ?? [])),
    xLabel: labelOf(table, xColumn),
    yLabel: labelOf(table, yColumn),
    isTime: table.types[xColumn] === 'date',
    notes: [
      ...(incomplete > 0 ? [`Rows left out for a missing or infinite value: ${incomplete}.`] : []),
      ...(repeated > 0 ? [`Rows averaged with an earlier row of the same x: ${repeated}.`] : []),
    ],
  };
}
