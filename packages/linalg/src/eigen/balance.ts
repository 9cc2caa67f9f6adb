import { euclideanNorm, exponentOf, largestMagnitude, timesPowerOfTwo } from '@num/core/numerics';
import { signedMagnitudes } from '../magnitudes';
import { type Dense, mapParts } from '../operand';
import { indices } from '../order';

/** A similar matrix: its entry (i, j) is entry (order[i], order[j]) of the original, times 2^(shifts[j] - shifts[i]). */
export interface Balanced {
  matrix: Dense;
  order: number[];
  shifts: Float64Array;
  /** The order of each diagonal block. */
  sizes: number[];
}

/** The nodes that a depth-first search from `start` finishes, in that order. `cursors` is -1 for a node not yet seen. */
function search(start: number, cursors: Int32Array, isLinked: (i: number, j: number) => boolean): number[] {
  if (cursors[start] >= 0) return [];
  const [path, finished] = [[start], [] as number[]];
  cursors[start] = 0;
  while (path.length > 0) {
    const i = path[path.length - 1];
    let j = cursors[i];
    while (j < cursors.length && (cursors[j] >= 0 || !isLinked(i, j))) j++;
    cursors[i] = j;
    if (j === cursors.length) finished.push(path.pop() as number);
    else {
      cursors[j] = 0;
      path.push(j);
    }
  }
  return finished;
}

/**
 * The indices of the smallest diagonal blocks under which the matrix is block upper triangular: the strongly connected
 * components of its graph, by Kosaraju's two searches. Each has its own eigenvalues, so a triangular matrix has exact ones.
 */
export function triangularBlocks({ rows: n, re, im }: Dense): number[][] {
  const isLinked = (i: number, j: number): boolean => re[i * n + j] !== 0 || (im !== undefined && im[i * n + j] !== 0);
  const cursors = new Int32Array(n).fill(-1);
  const finished = indices(n).flatMap((start) => search(start, cursors, isLinked));
  cursors.fill(-1);
  return finished
    .reverse()
    .map((start) => search(start, cursors, (i, j) => isLinked(j, i)).sort((i, j) => i - j))
    .filter((block) => block.length > 0);
}

/** A step that shortens a row and column by less than this is not worth another sweep. */
const WORTHWHILE = 0.95;

/**
 * Evens out the length of each row of a block and that of its column (Parlett and Reinsch 1969). The lengths include the
 * diagonal, which stops the scaling before it spoils the eigenvectors of a nearly triangular matrix (James, Langou and
 * Lowery 2014, On matrix balancing and eigenvector computation).
 */
function balanceBlock(magnitudes: Float64Array, n: number, block: number[]): Float64Array {
  const size = block.length;
  const entries = new Float64Array(size * size);
  for (let i = 0; i < size; i++)
    for (let j = 0; j < size; j++) entries[i * size + j] = magnitudes[block[i] * n + block[j]];
  const [shifts, column] = [new Float64Array(size), new Float64Array(size)];
  for (let isSettled = size === 1; !isSettled; ) {
    isSettled = true;
    for (let i = 0; i < size; i++) {
      const row = entries.subarray(i * size, (i + 1) * size);
      for (let j = 0; j < size; j++) column[j] = entries[j * size + i];
      // The divisor keeps the lengths and their sum finite.
      const [across, down] = [euclideanNorm(row, 16 * size), euclideanNorm(column, 16 * size)];
      const shift = Math.round((Math.log2(across) - Math.log2(down)) / 2);
      const factor = 2 ** Math.max(-1000, Math.min(shift, 1000));
      if (across === 0 || down === 0 || !(down * factor + across / factor < WORTHWHILE * (down + across))) continue;
      // Near the end of the range of doubles, a step could overflow an entry.
      if (Math.max(down * factor, across / factor) * Math.sqrt(32 * size) === Infinity) continue;
      for (let j = 0; j < size; j++) {
        if (j === i) continue;
        row[j] /= factor;
        entries[j * size + i] *= factor;
      }
      shifts[i] += Math.round(Math.log2(factor));
      isSettled = false;
    }
  }
  return shifts;
}

function transformed(a: Dense, blocks: number[][], shifts: Float64Array): Balanced {
  const n = a.rows;
  const order = blocks.flat();
  const matrix = mapParts(a, n, n, (part) => {
    const moved = new Float64Array(n * n);
    for (let i = 0; i < n; i++) {
      for (let j = 0, row = order[i] * n; j < n; j++) {
        const entry = part[row + order[j]];
        moved[i * n + j] = shifts[j] === shifts[i] ? entry : timesPowerOfTwo(entry, shifts[j] - shifts[i]);
      }
    }
    return moved;
  });
  return { matrix, order, shifts, sizes: blocks.map((block) => block.length) };
}

/** Permutes a matrix to block triangular form. */
export function permute(a: Dense, blocks: number[][]): Balanced {
  return transformed(a, blocks, new Float64Array(a.rows));
}

/** Permutes a matrix to block triangular form, and scales it exactly so that rounding disturbs its eigenvalues less. */
export function balance(a: Dense, blocks: number[][]): Balanced {
  const n = a.rows;
  const magnitudes = signedMagnitudes(a);
  const order = blocks.flat();
  const shifts = new Float64Array(n);
  const limit = exponentOf(largestMagnitude(magnitudes));
  let [start, isScaled] = [0, false];
  for (const block of blocks) {
    const own = balanceBlock(magnitudes, n, block);
    isScaled ||= own.some((shift) => shift !== 0);
    // A common factor keeps the entries above the block from outgrowing the matrix.
    let excess = 0;
    for (let i = 0; isScaled && i < start; i++) {
      for (const [k, j] of block.entries()) {
        const entry = magnitudes[order[i] * n + j];
        if (entry !== 0) excess = Math.max(excess, exponentOf(entry) + own[k] - shifts[i] - limit);
      }
    }
    for (const shift of own) shifts[start++] = shift - excess;
  }
  return transformed(a, blocks, shifts);
}
