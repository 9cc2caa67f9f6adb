import { type Complex, complexFromPolar, complexMultiply, complexSubtract } from '@num/core';
import type { Terminal } from '../circuit/types';
import type { Network } from '../network';
import type { Field } from './field';
import { endIndex, ROW_SIZE } from './layout';

/** The Riccati parameters a and b. */
export type Pair = [Complex, Complex];

/** Beyond this many gaps, γ is 1 / 2z to within rounding. */
const FAR = 1e8;

/** Writes a and b inside a terminal. They are γ = 1 / (z + i √(1 - z²)), where z = ε / Δ, turned by its phase. */
export function writeBulk(out: Float64Array, at: number, terminal: Terminal, energy: Complex): void {
  let gammaRe = 0;
  let gammaIm = 0;
  let phase = 0;
  if (terminal.type === 'superconductor' && terminal.gap > 0) {
    const { gap } = terminal;
    const height = energy.im + terminal.inelastic;
    const size = Math.max(Math.abs(energy.re), height, gap);
    // From here on the unit is `size`, so that no square overflows.
    const x = energy.re / size;
    const y = height / size;
    let rootRe = y;
    let rootIm = -x;
    if (size < FAR * gap) {
      // The product keeps the digits near the edge.
      const re = ((gap - energy.re) / size) * ((gap + energy.re) / size) + y * y;
      const larger = Math.sqrt((Math.hypot(re, 2 * x * y) + Math.abs(re)) / 2);
      const smaller = larger && Math.abs(x * y) / larger;
      rootRe = re >= 0 ? larger : smaller;
      // This sign gives the limit from above the real axis.
      rootIm = -Math.sign(x) * (re >= 0 ? smaller : larger);
    }
    const factor = gap / size / ((x - rootIm) ** 2 + (y + rootRe) ** 2);
    gammaRe = (x - rootIm) * factor;
    gammaIm = -(y + rootRe) * factor;
    phase = terminal.phase;
  }
  const cos = Math.cos(phase);
  const sin = Math.sin(phase);
  out[at] = gammaRe * cos - gammaIm * sin;
  out[at + 1] = gammaIm * cos + gammaRe * sin;
  out[at + 2] = gammaRe * cos + gammaIm * sin;
  out[at + 3] = gammaIm * cos - gammaRe * sin;
}

function pairAt(values: Float64Array, at: number): Pair {
  return [
    { re: values[at], im: values[at + 1] },
    { re: values[at + 2], im: values[at + 3] },
  ];
}

/** a and b inside a terminal. */
export function bulkPair(terminal: Terminal, energy: Complex): Pair {
  const row = new Float64Array(ROW_SIZE);
  writeBulk(row, 0, terminal, energy);
  return pairAt(row, 0);
}

/** a and b at a vertex, with any phase jump taken out. */
export function vertexPair({ ends, branches }: Network, { mesh, values }: Field, vertex: number): Pair {
  const wire = ends[vertex] >> 1;
  const end = ends[vertex] & 1;
  const [a, b] = pairAt(values, endIndex(mesh.firsts[wire + end] - end, end));
  const angle = end * branches[wire].phaseJump;
  if (angle === 0) return [a, b];
  return [complexMultiply(a, complexFromPolar(1, -angle)), complexMultiply(b, complexFromPolar(1, angle))];
}

/** 1 / (1 - ab). */
export function normalizer([a, b]: Pair): Complex {
  const { re, im } = complexSubtract(1, complexMultiply(a, b));
  return { re: re / (re * re + im * im), im: -im / (re * re + im * im) };
}
