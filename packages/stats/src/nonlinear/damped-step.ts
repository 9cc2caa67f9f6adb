import { StreamingQr } from '../linear/streaming-qr';
import type { Linearization } from './linearization';

/** Damping that changes no step the data determines, and keeps dependent columns from dividing by zero. */
const LEAST_DAMPING = 1e-14;

/** ‖D z‖, where D has the scales on its diagonal, and is the identity without them. */
export function lengthOf(step: number[], scales?: number[]): number {
  let total = 0;
  for (let j = 0; j < step.length; j++) total += (step[j] * (scales ? scales[j] : 1)) ** 2;
  return Math.sqrt(total);
}

/**
 * Solves for the step z that minimises ‖J z - r‖² + λ ‖D z‖², with J and r scaled as in Linearization, by QR on the
 * triangle of J with D stacked under it. O(p³) for each λ.
 */
export class DampedStep {
  /** 0 for a Gauss-Newton step. */
  damping = 0;
  readonly #linear: Linearization;
  readonly #qr: StreamingQr;
  readonly #rows: Float64Array;
  /** The parameters that are not held. */
  #free: number[] = [];

  constructor(linear: Linearization) {
    this.#linear = linear;
    this.#qr = new StreamingQr(linear.qr.size);
    this.#rows = new Float64Array(2 * linear.qr.size ** 2);
  }

  /**
   * The best step with ‖D z‖ within a tenth of `radius`, or shorter (Moré 1978). 1 / ‖D z‖ is concave in λ, so Newton's
   * method on it climbs from 0 to the right λ and needs no safeguard.
   */
  within(radius: number, scales: number[], free: number[]): number[] {
    this.#free = free;
    this.damping = 0;
    for (let tries = 0; ; tries++) {
      const step = this.#solve(scales);
      const length = lengthOf(step, scales);
      if (length <= 1.1 * radius || tries === 30) return step;
      const slope = lengthOf(this.#qr.solveTransposed(step.map((z, j) => ((z * scales[j]) / length) * scales[j])));
      this.damping = Math.min(this.damping + (length / radius - 1) / slope ** 2, 1e100);
    }
  }

  /** The step that the last system gives for other residuals, from their products with the columns. */
  resolve(products: number[]): number[] {
    const side = products.map((product, j) => (this.#free.includes(j) ? product : 0));
    return this.#qr.solve(this.#qr.solveTransposed(side));
  }

  #solve(scales: number[]): number[] {
    const qr = this.#qr;
    const rows = this.#rows;
    const { r, size } = this.#linear.qr;
    const count = size - 1;
    const stride = 2 * count;
    rows.fill(0);
    // A parameter that is held is left with its row of damping alone.
    for (let j = 0; j < size; j++) {
      if (j < count && !this.#free.includes(j)) continue;
      for (let i = 0; i <= j && i < count; i++) rows[j * stride + i] = r[i * size + j];
    }
    for (let j = 0; j < count; j++) rows[j * stride + count + j] = LEAST_DAMPING + Math.sqrt(this.damping) * scales[j];
    qr.r.fill(0);
    qr.absorb(rows, stride, stride);
    return qr.solve(scales.map((_, j) => qr.r[j * size + count]));
  }
}
