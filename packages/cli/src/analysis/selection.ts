import { isNumError, NumError } from '@num/core';
import type { Table } from '@num/table';
import { type ColumnSurvey, defaultColumn, likelyMark, namedColumn } from './columns';
import { counted, someOf } from './format';
import type { Fact, Report } from './report';
import { labelOf, placeOf, type Variable, variableOf } from './variable';

/** A column is given by its name, or by its index from 0. */
export interface ColumnFlags {
  x?: string | number;
  y?: string | number;
  z?: string | number;
  /** A column, or one number for all rows. */
  sigma?: string;
  sigmaX?: string;
}

/** The rows of a table that have a finite number in every chosen column. */
export interface Selection {
  x: Variable;
  y: Variable;
  z?: Variable;
  sigma?: number | Float64Array;
  sigmaX?: number | Float64Array;
  /** The number of each of those rows among the table's, from 1. */
  rows: number[];
  facts: Fact[];
  json: Record<string, unknown>;
}

/** Unlike for the other columns, a whole number here is a value and not an index. */
function sigmaFrom(table: Table, flag: string, key?: string): number | ColumnSurvey | undefined {
  if (key === undefined) return undefined;
  return table.names.includes(key) || Number.isNaN(Number(key)) ? namedColumn(table, flag, key) : Number(key);
}

function describe(variable: Variable): string {
  const range = `${placeOf(variable, variable.least)} to ${placeOf(variable, variable.most)}`;
  return `${variable.name}, from ${range}${variable.time ? `, counted in ${variable.unit === 's' ? 'second' : variable.unit}s from the first` : ''}`;
}

export function select(table: Table, flags: ColumnFlags): Selection {
  const [givenX, givenY, z] = (['x', 'y', 'z'] as const).map((key) =>
    flags[key] === undefined ? undefined : namedColumn(table, `-${key}`, flags[key]),
  );
  const sigmas = [sigmaFrom(table, '--sigma', flags.sigma), sigmaFrom(table, '--sigma-x', flags.sigmaX)];
  const used = [givenX, givenY, z, ...sigmas].filter((column) => typeof column === 'object');
  const skipped = new Map<number, ColumnSurvey>();
  const x = givenX ?? defaultColumn(table, '-x', used, skipped);
  const y = givenY ?? defaultColumn(table, '-y', [...used, x], skipped);
  used.push(x, y);

  const [kept, leftOut]: number[][] = [[], []];
  for (let row = 0; row < table.rowCount; row++) {
    (used.every(({ values }) => Number.isFinite(values?.[row])) ? kept : leftOut).push(row + 1);
  }
  if (kept.length === 0) {
    throw new NumError(
      'invalid-input',
      `no row has a number in each of ${[...new Set(used.map(({ name }) => name))].join(', ')}`,
    );
  }
  const valuesOf = ({ values }: ColumnSurvey): Float64Array =>
    new Float64Array(kept).map((row) => values?.[row - 1] as number);
  const read = (column: ColumnSurvey): Variable =>
    variableOf(column.name, column.unit, valuesOf(column), column.type === 'date');
  const variables = { x: read(x), y: read(y), ...(z && { z: read(z) }) };
  const [sigma, sigmaX] = sigmas.map((given) => (typeof given === 'object' ? valuesOf(given) : given));

  const facts: Fact[] = Object.entries(variables).map(([key, variable]) => [key, describe(variable)]);
  sigmas.forEach((given, k) => {
    if (given !== undefined)
      facts.push([k ? 'Error of x' : 'Error', typeof given === 'object' ? given.name : `${given} in every row`]);
  });
  if (skipped.size > 0)
    facts.push(['Passed over', someOf([...skipped.values()].map(({ name, flaw }) => `${name} (${flaw ?? 'dates'})`))]);
  const gaps =
    leftOut.length > 0
      ? `${leftOut.length} left out for a missing or infinite value (row ${someOf(leftOut)})`
      : 'none left out';
  facts.push(['Rows', `${kept.length} used, ${gaps}`]);
  for (const { name, values } of Object.values(variables)) {
    const mark = likelyMark(values);
    if (mark !== undefined)
      facts.push(['Warning', `${name} holds ${mark}; if that means no value, give --missing ${mark}`]);
  }
  const columns = Object.entries(variables).map(([key, { name, unit, time }]) => [
    key,
    { name, unit, ...(time && { since: new Date(time.origin).toISOString() }) },
  ]);
  return {
    ...variables,
    sigma,
    sigmaX,
    rows: kept,
    facts,
    json: { columns: Object.fromEntries(columns), rowsUsed: kept.length, rowsLeftOut: leftOut },
  };
}

/** Runs an analysis, and puts the columns and rows first in its report. In its errors, entries of arrays become rows. */
export function analyse<Flags extends ColumnFlags>(
  table: Table,
  flags: Flags,
  analysis: (data: Selection, flags: Flags) => Report,
): Report {
  const data = select(table, flags);
  try {
    const report = analysis(data, flags);
    const facts = [...data.facts, ...report.facts];
    const warnings = facts.flatMap(([label, text]) => (label === 'Warning' ? text : []));
    return { ...report, facts, json: { ...data.json, warnings, ...report.json } };
  } catch (error) {
    if (!isNumError(error)) throw error;
    const names: Record<string, string | undefined> = { x: data.x.name, y: data.y.name, z: data.z?.name };
    const entries = error.message
      .replace(/\b(x|y|z|sigma|sigmaX)\[(\d+)\]/g, (_, key, i) =>
        data.rows[i] ? `${names[key] ?? key} in row ${data.rows[i]}` : 'a row',
      )
      .replace(/\bpoint (\d+)/g, (entry, i) => (data.rows[i] ? `row ${data.rows[i]}` : entry));
    const context = `with ${labelOf(data.x)} as x, ${labelOf(data.y)} as y and ${counted(data.rows.length, 'row')}`;
    throw new NumError(error.code, `${context}: ${entries}`, { cause: error });
  }
}

/** The outliers by their rows, if the fit looked for any. */
export function outlierFacts({ rows }: Selection, isRobust: unknown, outliers: number[] = []): Fact[] {
  if (isRobust !== true) return [];
  return [
    ['Outliers', outliers.length > 0 ? `${outliers.length} (row ${someOf(outliers.map((i) => rows[i]))})` : 'none'],
  ];
}
