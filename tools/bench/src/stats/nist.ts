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

/** A module that the tests of @num/stats share with the benchmarks. */
export function testModule<Exports>(file: string): Promise<Exports> {
  return import(new URL(file, TESTS).href);
}

export async function nistModels(): Promise<Record<string, Model>> {
  return (await testModule<{ NIST_MODELS: Record<string, Model> }>('nist-models.js')).NIST_MODELS;
}
