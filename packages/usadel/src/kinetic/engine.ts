import { Table } from '../kernels/areas';
import { Heap } from '../kernels/heap';
import { RAMP, RAMP_POWERS, TO_LEGENDRE, WEIGHTS } from '../numerics/basis';
import { POINT_COUNT, ROW_COUNT } from '../spectral/layout';
import { engine as spectralEngine } from '../spectral/workspace';
import { Area } from './kernels/heap-map';
import * as plain from './kernels/index';
import { base64 } from './kernels/index.wasm';

export interface KineticEngine {
  heap: Heap;
  kernels: typeof plain;
}

/** Writes a table that has a row of points after another as columns of this length. */
function writeColumns(numbers: Float64Array, at: number, length: number, rows: Float64Array): void {
  rows.forEach((entry, k) => {
    numbers[at + (k % POINT_COUNT) * length + Math.floor(k / POINT_COUNT)] = entry;
  });
}

let shared: KineticEngine | undefined;

/**
 * The one heap of all kinetic solvers, and its kernels. It holds the work of one energy, so that must be read before a
 * user's function, which may solve another circuit, is called.
 */
export function kineticEngine(): KineticEngine {
  if (!shared) {
    const spectralTables = spectralEngine().heap.numbers.subarray(0, Table.End);
    const heap = new Heap();
    const numbers = heap.reserve(Area.End);
    numbers.set(spectralTables);
    numbers.set(WEIGHTS, Area.Weights);
    writeColumns(numbers, Area.Integrals, POINT_COUNT, RAMP);
    writeColumns(numbers, Area.IntegralPowers, ROW_COUNT, RAMP_POWERS);
    writeColumns(numbers, Area.Legendre, 4, TO_LEGENDRE.subarray(4 * POINT_COUNT));
    shared = { heap, kernels: heap.link(base64, plain) };
  }
  return shared;
}
