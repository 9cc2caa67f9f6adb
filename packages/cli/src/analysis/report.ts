import type { Matrix } from '@num/core';
import type { Band } from '@num/core/statistics';
import type { Variable } from './variable';

export type Fact = [label: string, text: string];

/** Points, and a curve near them. */
export interface CurveDrawing {
  kind: 'curve';
  caption: string;
  x: Variable;
  yLabel: string;
  points?: { x: Float64Array; y: Float64Array; outliers?: number[] };
  curve?: { x: Float64Array; y: Float64Array; band?: Band };
  /** Shows the line y = 0, or the area from it. */
  zero?: 'line' | 'area';
}

/** Contours of a surface on an even grid. */
export interface MapDrawing {
  kind: 'map';
  caption: string;
  x: Variable;
  y: Variable;
  zLabel: string;
  grid: { x: Float64Array; y: Float64Array; z: Matrix };
}

export type Drawing = CurveDrawing | MapDrawing;

/** What a command found, as plain data, in each of the forms that it can be written in. */
export interface Report {
  facts: Fact[];
  json: Record<string, unknown>;
  csv: Record<string, Float64Array | string[]>;
  drawings: Drawing[];
}

/** Columns for a CSV file. A name that is taken already gets a number, so that no column is lost. */
export function csvOf(...columns: [name: string, values: Float64Array | string[] | undefined][]): Report['csv'] {
  const csv: Report['csv'] = Object.create(null);
  for (const [name, values] of columns) {
    // An object lists keys that are whole numbers first, which would reorder the columns.
    const base = /^\d+$/.test(name) ? `column ${name}` : name;
    let free = base;
    for (let k = 2; free in csv; k++) free = `${base} ${k}`;
    if (values) csv[free] = values;
  }
  return csv;
}
