import { type Operand, partsOf } from '../operand';

export interface Scales {
  rows: Float64Array;
  columns: Float64Array;
}

/** The top 15 bits of each magnitude: 16 · (log₂ + 1023) to within 3, or 0 for a zero. */
function logarithms(a: Operand): Uint16Array {
  const logs = new Uint16Array(a.re.length);
  for (const part of partsOf(a)) {
    const bytes = new DataView(part.buffer, part.byteOffset, part.byteLength);
    for (let i = 0; i < logs.length; i++) {
      if (part[i] !== 0) logs[i] = Math.max(logs[i], bytes.getUint16(8 * i + 6, true) & 0x7fff, 1);
    }
  }
  return logs;
}

/** Finds shifts u and v with u[i] + v[j] >= logs[i][j], where equality holds on one entry of every row and column. */
class Assignment {
  readonly u: Float64Array;
  readonly v: Float64Array;
  readonly #logs: Uint16Array;
  readonly #rowOf: Int32Array;

  constructor(logs: Uint16Array, n: number) {
    const u = new Float64Array(n);
    const v = new Float64Array(n).fill(-1e6);
    for (let i = 0; i < n; i++) {
      const row = logs.subarray(i * n, (i + 1) * n);
      for (let j = 0; j < n; j++) if (row[j] > u[i]) u[i] = row[j];
      for (let j = 0; j < n; j++) if (row[j] > 0 && row[j] - u[i] > v[j]) v[j] = row[j] - u[i];
    }
    this.u = u;
    this.v = v;
    this.#logs = logs;
    this.#rowOf = new Int32Array(n).fill(-1);
  }

  /** Whether no entry is zero or under 1/4096 of what the shifts allow. Other shifts then gain little, and take long to find. */
  isLevel(): boolean {
    const { u, v } = this;
    return u.every((shift, i) => v.every((other, j) => shift + other - this.#logs[i * u.length + j] <= 16 * 12));
  }

  /** Gives a row a column along a shortest augmenting path. False if the zeros leave it none. */
  assign(start: number): boolean {
    const { u, v } = this;
    const [logs, rowOf, n] = [this.#logs, this.#rowOf, u.length];
    const distances = new Float64Array(n).fill(Infinity);
    const previous = new Int32Array(n);
    const isSettled = new Uint8Array(n);
    let column = -1;
    let shortest = 0;
    for (let row = start; row >= 0; row = rowOf[column]) {
      const base = shortest + u[row];
      let nearest = -1;
      shortest = Infinity;
      for (let j = 0; j < n; j++) {
        if (isSettled[j]) continue;
        const log = logs[row * n + j];
        if (log > 0 && base + v[j] - log < distances[j]) {
          distances[j] = base + v[j] - log;
          previous[j] = column;
        }
        if (distances[j] < shortest || (distances[j] === shortest && rowOf[j] < 0)) {
          shortest = distances[j];
          nearest = j;
        }
      }
      if (shortest === Infinity) return false;
      column = nearest;
      isSettled[column] = 1;
    }
    u[start] -= shortest;
    for (let j = 0; j < n; j++) {
      if (!isSettled[j] || rowOf[j] < 0) continue;
      v[j] += shortest - distances[j];
      u[rowOf[j]] -= shortest - distances[j];
    }
    for (; column >= 0; column = previous[column])
      rowOf[column] = previous[column] < 0 ? start : rowOf[previous[column]];
    return true;
  }
}

/**
 * Powers of two under which no entry is much above 1, and a permuted diagonal is near 1 (Olschowka and Neumaier 1996, A
 * new pivoting strategy for Gaussian elimination). Scaling by the largest entries can leave a matrix with zeros far from
 * that. Undefined if every permuted diagonal has a zero or if the scales would not fit.
 */
export function matchingScales(a: Operand): Scales | undefined {
  const assignment = new Assignment(logarithms(a), a.rows);
  if (!assignment.isLevel()) {
    for (let row = 0; row < a.rows; row++) if (!assignment.assign(row)) return undefined;
  }
  const rows = assignment.u.map((shift) => 1023 - Math.floor(shift / 16));
  const columns = assignment.v.map((shift) => -Math.round(shift / 16));
  // Rows can take any common factor from the columns; this one leaves both the most room.
  const both = Float64Array.from([...rows, ...columns.map((exponent) => -exponent)]).sort();
  const [lowest, highest] = [both[0], both[both.length - 1]];
  if (highest - lowest > 1900) return undefined;
  const middle = Math.round((lowest + highest) / 2);
  return {
    rows: rows.map((exponent) => 2 ** (exponent - middle)),
    columns: columns.map((exponent) => 2 ** (exponent + middle)),
  };
}
