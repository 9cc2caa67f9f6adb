import { NumError } from '@num/core';
import type { Partition, Pieces } from './pieces';
import { separatePartitions } from './separate';

/** More pieces than this describe a curve, not a broken line. */
const MOST_CHOSEN = 50;
/** A step or a pulse needs up to four breaks before any of them pays. */
const LOOKAHEAD = 4;
/** How many of the cheapest splits and merges are followed to their minimum. */
const BRANCHES = 3;
/** A partition is a new start if it is better by this fraction; less than that is the same minimum again. */
const NEWS = 1e-3;

/** How a descent ends, and how many cuts it tries for each break at a time. */
const ROUGH = { sweeps: 10, tolerance: 1e-5, tries: 64 };
const FINE = { sweeps: 200, tolerance: 1e-13, tries: 4096 };

function descend(pieces: Pieces, start: Partition, { sweeps, tolerance, tries }: typeof ROUGH): Partition {
  let current = start;
  for (let sweep = 0; sweep < sweeps; sweep++) {
    const before = current.cost;
    current = pieces.swept(current, tries);
    if (!(before - current.cost > tolerance * before)) break;
  }
  return current;
}

/**
 * Enters a start in the table of the best partition for each number of breaks. Each new best is split and merged in
 * turn, which lets a break jump over its neighbours: the floating search of Pudil, Novovičová and Kittler (1994).
 */
function explore(pieces: Pieces, table: Partition[], starts: Partition[], mostBreaks: number): void {
  for (let start = starts.pop(); start; start = starts.pop()) {
    const found = descend(pieces, start, ROUGH);
    const count = found.breaks.length;
    const before = table[count]?.cost ?? Infinity;
    if (found.cost < before) table[count] = found;
    if (!(found.cost + pieces.series.leastCost < (1 - NEWS) * before)) continue;
    starts.push(...cheapest(pieces.merges(found)));
    if (count < mostBreaks) starts.push(...cheapest(pieces.splits(found, ROUGH.tries)));
  }
}

function cheapest(partitions: Partition[]): Partition[] {
  return partitions.sort((a, b) => b.cost - a.cost).slice(-BRANCHES);
}

/** Adds the next number of breaks to the table, starting from the best separate lines and from the last entry. */
function extend(pieces: Pieces, table: Partition[], separate: Partition[]): void {
  const count = table.length;
  const starts = [...cheapest(pieces.splits(table[count - 1], ROUGH.tries)), pieces.partition(separate[count].breaks)];
  explore(pieces, table, starts, count);
}

/** The best partition that the search finds into `count` pieces, which must fit. */
export function partitionInto(pieces: Pieces, count: number): Partition {
  const separate = separatePartitions(pieces, count + LOOKAHEAD);
  const table = separate.slice(0, 1);
  while (table.length < separate.length) extend(pieces, table, separate);
  return descend(pieces, table[count - 1], FINE);
}

/** The number of coefficients, with the breaks. */
export function unknownsOf({ isConnected }: Pieces, breaks: number): number {
  return 2 + breaks * (isConnected ? 2 : 3);
}

/**
 * Schwarz's criterion, in which the place of a break counts twice, since it is the best of many (Zhang and Siegmund
 * 2007). As in the corrected AIC, the penalty grows without bound as the unknowns use up the points.
 */
function criterionOf(pieces: Pieces, { breaks, cost }: Partition, noise: number | undefined): number {
  const { count, leastCost } = pieces.series;
  const unknowns = unknownsOf(pieces, breaks.length);
  if (breaks.length > 0 && unknowns >= count) return Infinity;
  const penalty = (unknowns - 2 + breaks.length) * Math.log(count);
  const squares = Math.max(cost, leastCost);
  if (noise !== undefined) return squares / Math.max(noise ** 2, leastCost / count) + penalty;
  return count * Math.log(squares) + (penalty && (penalty * count) / (count - unknowns));
}

/** The partition with the lowest criterion. `noise` is that of a scaled y of weight 1, if it is known. */
export function choosePartition(pieces: Pieces, noise: number | undefined): Partition {
  const separate = separatePartitions(pieces, MOST_CHOSEN + LOOKAHEAD);
  const table = separate.slice(0, 1);
  const score = (partition: Partition): number => criterionOf(pieces, partition, noise);
  const lowest = (): Partition => table.reduce((best, next) => (score(next) < score(best) ? next : best));
  // Separate lines fit at least as well as joined ones, so they show whether many more pieces could pay, as in a zigzag.
  const mayImprove = (best: Partition): boolean =>
    table.length <= best.breaks.length + LOOKAHEAD ||
    separate.slice(table.length).some((bound) => score(bound) < score(best));
  while (table.length < separate.length && mayImprove(lowest())) extend(pieces, table, separate);
  const best = lowest();
  if (best.breaks.length >= MOST_CHOSEN) {
    throw new NumError(
      'limit',
      `the data asks for more than ${MOST_CHOSEN} pieces; give a count, or fit a smoothing spline`,
    );
  }
  return descend(pieces, best, FINE);
}
