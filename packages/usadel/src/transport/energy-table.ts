import { checkSize } from '@num/core/checks';
import { findInterval } from '@num/interp';
import { gaussRule, legendreValues } from '../numerics/gauss';
import type { Job } from '../solver-options';
import type { Terms } from './sums';

/** The Gauss points in each panel. */
export const ORDER = 12;
const RULE = gaussRule(ORDER);
const MAX_PANELS = 5000;
/** 1 GiB of doubles. */
export const MAX_TABLE_ENTRIES = 2 ** 27;

/** Some functions of energy, known between the first and the last of `edges` and smooth between neighbours. */
export interface Table {
  edges: Float64Array;
  at: Terms;
  /** The estimated error of each function. */
  errorAt: Terms;
}

function mix(rows: Float64Array[], first: number, weights: ArrayLike<number>): Float64Array {
  const sum = new Float64Array(rows[0].length);
  for (let j = 0; j < weights.length; j++) {
    const [row, weight] = [rows[first + j], weights[j]];
    for (let c = 0; c < sum.length; c++) sum[c] += weight * row[c];
  }
  return sum;
}

/** The size of the two highest Legendre coefficients. */
function panelError(rows: Float64Array[], first: number): Float64Array {
  const [even, odd] = [2, 1].map((k) =>
    mix(rows, first, RULE.toLegendre.subarray(ORDER * (ORDER - k), ORDER * (ORDER - k + 1))),
  );
  return even.map((value, c) => (Math.abs(value) + Math.abs(odd[c])) / 2);
}

function panelOf(edges: Float64Array, energy: number): [panel: number, fraction: number] {
  const panel = Math.max(0, Math.min(findInterval(edges, energy), edges.length - 2));
  return [panel, (energy - edges[panel]) / (edges[panel + 1] - edges[panel])];
}

/** A polynomial through the rows at the Gauss points of each panel. */
export function panelTable(edges: Float64Array, rows: Float64Array[]): Table {
  const weights = new Float64Array(ORDER);
  const at: Terms = (energy) => {
    const [panel, fraction] = panelOf(edges, energy);
    const legendre = legendreValues(ORDER - 1, 2 * fraction - 1);
    weights.fill(0);
    for (let k = 0; k < ORDER; k++)
      for (let j = 0; j < ORDER; j++) weights[j] += legendre[k] * RULE.toLegendre[ORDER * k + j];
    return mix(rows, ORDER * panel, weights);
  };
  return { edges, at, errorAt: (energy) => panelError(rows, ORDER * panelOf(edges, energy)[0]) };
}

/** Straight lines through at least 3 rows at ascending energies, and a constant from 0 to the first. */
export function gridTable(energies: number[], given: Float64Array[]): Table {
  const rows = energies[0] > 0 ? [given[0], ...given] : given;
  const edges = Float64Array.from(energies[0] > 0 ? [0, ...energies] : energies);
  const at: Terms = (energy) => {
    const [panel, fraction] = panelOf(edges, energy);
    return mix(rows, panel, [1 - fraction, fraction]);
  };
  /** How far a row lies from the line through its neighbours. */
  const bend = (row: number): Float64Array => {
    const middle = Math.max(1, Math.min(row, rows.length - 2));
    const fraction = (edges[middle] - edges[middle - 1]) / (edges[middle + 1] - edges[middle - 1]);
    return mix(rows, middle - 1, [1 - fraction, -1, fraction]);
  };
  const errorAt: Terms = (energy) => {
    const [panel] = panelOf(edges, energy);
    const next = bend(panel + 1);
    return bend(panel).map((value, c) => Math.max(Math.abs(value), Math.abs(next[c])));
  };
  return { edges, at, errorAt };
}

/**
 * Samples the functions on panels that are halved until each one's error, spread over the energies up to it, is within
 * `tolerance` of `scalesOf` the mean magnitudes on the stretch that it came from.
 */
export function tabulate(
  terms: Terms,
  points: number[],
  { tolerance, miss }: Job,
  scalesOf: (means: Float64Array) => Float64Array,
): { edges: Float64Array; energies: Float64Array; rows: Float64Array[] } {
  const [edges, energies, rows]: [number[], number[], Float64Array[]] = [[], [], []];
  const cover = (low: number, high: number, given?: Float64Array): void => {
    const nodes = Array.from(RULE.points, (t) => low + t * (high - low));
    const samples = nodes
      .toReversed()
      .map((energy) => terms(energy))
      .reverse();
    const scales =
      given ??
      scalesOf(
        mix(
          samples.map((row) => row.map(Math.abs)),
          0,
          RULE.weights,
        ),
      );
    const fraction = (high - low) / Math.max(high, points[1] / 1e4);
    const isCoarse = panelError(samples, 0).some((error, c) => error * fraction > tolerance * scales[c]);
    if (isCoarse && fraction > 1e-13) {
      if (edges.length < MAX_PANELS) {
        cover((low + high) / 2, high, scales);
        cover(low, (low + high) / 2, scales);
        return;
      }
      const remedy = 'raise the tolerance, or give the wires a small inelastic rate';
      miss(`the conductance matrix cannot be resolved near the energy ${low}; ${remedy}`);
    }
    edges.push(high);
    energies.push(...nodes.reverse());
    rows.push(...samples.reverse());
    checkSize('the conductance matrix', rows.length * samples[0].length, MAX_TABLE_ENTRIES);
  };
  for (let k = points.length - 1; k > 0; k--) cover(points[k - 1], points[k]);
  edges.push(points[0]);
  return {
    edges: Float64Array.from(edges).reverse(),
    energies: Float64Array.from(energies).reverse(),
    rows: rows.reverse(),
  };
}
