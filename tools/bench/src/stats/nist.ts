import { readFileSync } from 'node:fs';

/** One of NIST's Statistical Reference Datasets, as `tools/oracle/stats_nist.py` stores it. */
export interface Dataset {
  name: string;
  x: number[];
  y: number[];
  starts: number[][];
  coefficients: number[];
  standardErrors: number[];
  mean: number;
  standardDeviation: number;
}

export type Model = (x: number, parameters: ArrayLike<number>) => number;

/** The built suites are in tools/bench/dist/suites, and their shared chunks a level up. */
const TESTS = new URL('../../packages/stats/test/', import.meta.url.replace(/\/dist\/(suites\/)?[^/]*$/, '/'));

export function datasets(kind: 'univariate' | 'linear' | 'nonlinear'): Dataset[] {
  return JSON.parse(readFileSync(new URL(`fixtures/nist-${kind}.json`, TESTS), 'utf8'));
}

export async function nistModels(): Promise<Record<string, Model>> {
  return (await import(new URL('nist-models.js', TESTS).href)).NIST_MODELS;
}
