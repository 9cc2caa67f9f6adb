import { probeEntry } from '../condition';
import type { Operand } from '../operand';

enum Tiny {
  Size = 6,
  /** A, the right-hand sides, the probe and the size of the row. */
  Width = 14,
}

let scratch: Float64Array | undefined;

/** Lays out [A | B | probe | 1 / size]. False if a row is so large or small that it needs scaling. */
function load(rows: Float64Array, a: Float64Array, n: number, b: Float64Array | undefined, cols: number): boolean {
  for (let i = 0, row = 0; i < n; i++, row += Tiny.Width) {
    let size = 0;
    for (let j = 0; j < n; j++) {
      rows[row + j] = a[i * n + j];
      size += Math.abs(a[i * n + j]);
    }
    if (!(size > 1e-100 && size < 1e100)) return false;
    for (let j = 0; j < cols; j++) rows[row + n + j] = b ? b[i * cols + j] : i === j ? 1 : 0;
    rows[row + n + cols] = size * probeEntry(i);
    rows[row + n + cols + 1] = 1 / size;
  }
  return true;
}

function eliminate(rows: Float64Array, n: number, width: number): void {
  const end = n * Tiny.Width;
  for (let k = 0, top = 0; k < n - 1; k++, top += Tiny.Width) {
    let best = top;
    for (let row = top + Tiny.Width; row < end; row += Tiny.Width) {
      if (Math.abs(rows[row + k]) * rows[row + width] > Math.abs(rows[best + k]) * rows[best + width]) best = row;
    }
    for (let j = k; best !== top && j <= width; j++) {
      const held = rows[top + j];
      rows[top + j] = rows[best + j];
      rows[best + j] = held;
    }
    for (let row = top + Tiny.Width; row < end; row += Tiny.Width) {
      const factor = rows[row + k] / rows[top + k];
      for (let j = k + 1; j < width; j++) rows[row + j] -= factor * rows[top + j];
    }
  }
}

/**
 * Solves a tiny real system, or with no `b` inverts its matrix, without the cost of setting up a workspace. Undefined
 * unless the matrix is plainly well scaled and well conditioned; all other cases, and all errors, take the general path.
 */
export function solveTiny(a: Operand, b?: Operand): Float64Array | undefined {
  const n = a.rows;
  const cols = b ? b.cols : n;
  if (n > Tiny.Size || cols > Tiny.Size || a.im || b?.im) return undefined;
  scratch ??= new Float64Array(Tiny.Size * Tiny.Width);
  const rows = scratch;
  if (!load(rows, a.re, n, b?.re, cols)) return undefined;
  eliminate(rows, n, n + cols + 1);
  const x = new Float64Array(n * cols);
  for (let i = n - 1; i >= 0; i--) {
    const row = i * Tiny.Width;
    for (let j = n; j <= n + cols; j++) {
      let rest = rows[row + j];
      for (let k = i + 1; k < n; k++) rest -= rows[row + k] * rows[k * Tiny.Width + j];
      const unknown = rest / rows[row + i];
      if (!(Math.abs(unknown) < (j < n + cols ? Infinity : 1000))) return undefined;
      rows[row + j] = unknown;
      if (j < n + cols) x[i * cols + j - n] = unknown;
    }
  }
  return x;
}
