import { BUBBLE_POWERS, missedCoefficient } from '../numerics/basis';
import type { Field } from './field';

/** The error of a polynomial whose second derivative lacks P_8, with a margin of three. */
const ERROR_PER_COEFFICIENT = 3e-3;
/** Errors below this share of the amplitude are rounding. */
const ROUNDING = 4e-16;

/** The sizes that errors are measured against, from the ends and the middle of each element. */
export class Survey {
  /** The largest |a| or |b|. */
  amplitude = 0.5;
  /** The smallest |1 - ab|, or 1. The Green function's relative error is that of a and b over this. */
  clearance = 0.5;
  /** After `judge`: each element's estimated error over what is allowed. */
  excess = new Float64Array(0);
  #amplitudes = new Float64Array(0);
  #clearances = new Float64Array(0);
  readonly #point = new Float64Array(4);

  measure({ mesh, values }: Field): void {
    const count = mesh.lefts.length;
    if (this.excess.length < count) {
      [this.excess, this.#amplitudes, this.#clearances] = [0, 1, 2].map(() => new Float64Array(2 * count));
    }
    const u = this.#point;
    this.amplitude = 0;
    this.clearance = 1;
    for (let e = 0, at = 0; e < count; e++, at += 40) {
      let most = 0;
      let least = 1;
      for (let place = 0; place < 3; place++) {
        for (let part = 0; part < 4; part++) {
          if (place < 2) u[part] = values[at + 4 * place + part];
          else {
            let middle = (values[at + part] + values[at + 4 + part]) / 2;
            for (let j = 0; j < 8; j++) middle += BUBBLE_POWERS[j] * values[at + 8 + 4 * j + part];
            u[part] = middle;
          }
        }
        most = Math.max(most, u[0] * u[0] + u[1] * u[1], u[2] * u[2] + u[3] * u[3]);
        least = Math.min(least, (1 - u[0] * u[2] + u[1] * u[3]) ** 2 + (u[0] * u[3] + u[1] * u[2]) ** 2);
      }
      this.#amplitudes[e] = Math.sqrt(most);
      this.#clearances[e] = Math.sqrt(least);
      this.amplitude = Math.max(this.amplitude, this.#amplitudes[e]);
      this.clearance = Math.min(this.clearance, this.#clearances[e]);
    }
  }

  /**
   * After `measure`: fills `excess` and returns its largest entry. The tolerance is relative to each element's own
   * amplitude, down to `depth` times the largest.
   */
  judge({ mesh, values }: Field, tolerance: number, depth: number): number {
    let worst = 0;
    for (let e = 0; e < mesh.lefts.length; e++) {
      const scale = Math.max(this.#amplitudes[e], depth * this.amplitude, 1e-140);
      const allowed = scale * Math.max(tolerance * this.#clearances[e], ROUNDING);
      this.excess[e] = (ERROR_PER_COEFFICIENT * missedCoefficient(values, 40 * e + 8, 4, 4)) / allowed;
      worst = Math.max(worst, this.excess[e]);
    }
    return worst;
  }
}
