import { BUBBLE_POWERS, missedCoefficient } from '../numerics/basis';
import type { Field } from './field';

/** The error of a polynomial whose second derivative lacks P_8, with a margin of three. */
const ERROR_PER_COEFFICIENT = 3e-3;
/** Errors below this share of the amplitude are rounding. */
const ROUNDING = 4e-16;

/** How close to 1 the square of |a| is at the rim of the unit disc. */
const RIM = 0.02;

/** The four parts at an element's left end (0), right end (1) or middle (2). */
function samplePlace(values: Float64Array, at: number, place: number, out: Float64Array): void {
  for (let part = 0; part < 4; part++) {
    let value = place < 2 ? values[at + 4 * place + part] : (values[at + part] + values[at + 4 + part]) / 2;
    if (place === 2) for (let j = 0; j < 8; j++) value += BUBBLE_POWERS[j] * values[at + 8 + 4 * j + part];
    out[part] = value;
  }
}

/** Whether a small change, beyond its `noise`, would carry a or b outwards somewhere at the rim of the unit disc. */
export function movesOutwards({ values }: Field, change: Float64Array, noise: number): boolean {
  const [u, v] = [new Float64Array(4), new Float64Array(4)];
  for (let at = 0; at < values.length; at += 40) {
    for (let place = 0; place < 3; place++) {
      samplePlace(values, at, place, u);
      samplePlace(change, at, place, v);
      for (let k = 0; k < 4; k += 2) {
        const outwards = u[k] * v[k] + u[k + 1] * v[k + 1];
        const isRadial = outwards > noise && outwards * outwards > (v[k] * v[k] + v[k + 1] * v[k + 1]) / 2;
        if (isRadial && u[k] * u[k] + u[k + 1] * u[k + 1] > 1 - RIM) return true;
      }
    }
  }
  return false;
}

/** The sizes that errors are measured against, from the ends and the middle of each element. */
export class Survey {
  /** The largest |a| or |b|. */
  amplitude = 0.5;
  /** The smallest |1 - ab|, or 1. The Green function's relative error is that of a and b over this. */
  clearance = 0.5;
  /** Whether a or b is at the rim of the unit disc anywhere inside a wire, as it is in a gap. */
  isGapped = false;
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
    this.isGapped = false;
    for (let e = 0, at = 0; e < count; e++, at += 40) {
      let most = 0;
      let least = 1;
      for (let place = 0; place < 3; place++) {
        samplePlace(values, at, place, u);
        most = Math.max(most, u[0] * u[0] + u[1] * u[1], u[2] * u[2] + u[3] * u[3]);
        least = Math.min(least, (1 - u[0] * u[2] + u[1] * u[3]) ** 2 + (u[0] * u[3] + u[1] * u[2]) ** 2);
      }
      this.isGapped ||= Math.max(u[0] * u[0] + u[1] * u[1], u[2] * u[2] + u[3] * u[3]) > 1 - RIM;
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
