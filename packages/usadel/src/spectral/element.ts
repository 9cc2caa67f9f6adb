import { BUBBLE, BUBBLE_SLOPE, POINTS } from '../numerics/basis';

// The equation for a at a Gauss point reads z = F, where z and p are its second and first derivative by t, and
//   F = e a + s a (2q - 1) + i (d + d* a²) - 2 b q p²,   q = 1 / (1 - ab).
// e = -2iε, s = 2 Γsf and d = Δ all carry the element's squared width. For b, swap a with b and d with d*.

/** The equations of one element. The 16 unknowns are the second derivatives of a and b, point after point. */
export class ElementEquations {
  energyRe = 0.5;
  energyIm = 0.5;
  spinFlip = 0.5;
  /** For each point: a and b, and then their slopes. */
  readonly #points = new Float64Array(64);
  /** For each equation: the derivatives of F by its own function, by the other one, and by its own slope. */
  readonly #derivatives = new Float64Array(96);

  /** Writes F - z. `gaps` holds d at each point of each element. */
  residual(values: Float64Array, gaps: Float64Array, element: number, out: Float64Array, linearize: boolean): void {
    const at = 40 * element;
    this.#interpolate(values, at);
    const u = this.#points;
    const slopes = this.#derivatives;
    const { energyRe: er, energyIm: ei, spinFlip: s } = this;
    for (let row = 0; row < 16; row++) {
      const own = 8 * (row >> 1) + 2 * (row & 1);
      const ar = u[own];
      const ai = u[own + 1];
      const br = u[own ^ 2];
      const bi = u[(own ^ 2) + 1];
      const pr = u[own + 4];
      const pi = u[own + 5];
      const dr = gaps[16 * element + (row & 14)];
      const di = gaps[16 * element + (row | 1)] * (row & 1 ? -1 : 1);
      const nr = 1 - (ar * br - ai * bi);
      const ni = ar * bi + ai * br;
      const size = 1 / (nr * nr + ni * ni);
      const qr = nr * size;
      const qi = ni * size;
      // g = q p, h = b g, k = d* a, and l is the factor of a in F.
      const gr = qr * pr - qi * pi;
      const gi = qr * pi + qi * pr;
      const hr = br * gr - bi * gi;
      const hi = br * gi + bi * gr;
      const kr = dr * ar + di * ai;
      const ki = dr * ai - di * ar;
      const lr = er + s * (2 * qr - 1) - ki;
      const li = ei + 2 * s * qi + kr;
      out[32 * element + 2 * row] = lr * ar - li * ai - di - 2 * (hr * pr - hi * pi) - values[at + 8 + 2 * row];
      out[32 * element + 2 * row + 1] = lr * ai + li * ar + dr - 2 * (hr * pi + hi * pr) - values[at + 9 + 2 * row];
      if (!linearize) continue;
      // m = a q, and a b q² = q² - q.
      const mr = ar * qr - ai * qi;
      const mi = ar * qi + ai * qr;
      slopes[6 * row] = lr - ki + 2 * s * (qr * qr - qi * qi - qr) - 2 * (hr * hr - hi * hi);
      slopes[6 * row + 1] = li + kr + 2 * s * (2 * qr * qi - qi) - 4 * hr * hi;
      slopes[6 * row + 2] = 2 * s * (mr * mr - mi * mi) - 2 * (gr * gr - gi * gi);
      slopes[6 * row + 3] = 4 * s * mr * mi - 4 * gr * gi;
      slopes[6 * row + 4] = -4 * hr;
      slopes[6 * row + 5] = -4 * hi;
    }
  }

  /**
   * After a linearizing `residual`: writes the Jacobian of z - F by z, and then the four columns of the derivatives of F
   * by a and b at the left end and at the right end.
   */
  jacobian(out: Float64Array, at: number): void {
    const slopes = this.#derivatives;
    const bubble = BUBBLE;
    const bubbleSlope = BUBBLE_SLOPE;
    for (let row = 0; row < 16; row++) {
      const i = row >> 1;
      const side = row & 1;
      for (let part = 0; part < 2; part++) {
        const byOwn = slopes[6 * row + part];
        const byOther = slopes[6 * row + 2 + part];
        const bySlope = slopes[6 * row + 4 + part];
        const first = at + 32 * row + part;
        for (let j = 0; j < 8; j++) {
          out[first + 4 * j + 2 * side] = -byOwn * bubble[8 * i + j] - bySlope * bubbleSlope[8 * i + j];
          out[first + 4 * j + 2 - 2 * side] = -byOther * bubble[8 * i + j];
        }
        for (let end = 0; end < 2; end++) {
          const share = end ? POINTS[i] : 1 - POINTS[i];
          const column = at + 512 + 64 * end + 2 * row + part;
          out[column + 32 * side] = byOwn * share + (end ? bySlope : -bySlope);
          out[column + 32 - 32 * side] = byOther * share;
        }
      }
      out[at + 34 * row] += 1;
    }
  }

  #interpolate(values: Float64Array, at: number): void {
    const u = this.#points;
    const bubble = BUBBLE;
    const bubbleSlope = BUBBLE_SLOPE;
    const points = POINTS;
    for (let part = 0; part < 4; part++) {
      const left = values[at + part];
      const rise = values[at + 4 + part] - left;
      const z = at + 8 + part;
      for (let i = 0; i < 4; i++) {
        // Mirrored points share a row of the tables.
        let near = 0;
        let far = 0;
        let nearSlope = 0;
        let farSlope = 0;
        for (let j = 0; j < 8; j++) {
          const forward = values[z + 4 * j];
          const backward = values[z + 28 - 4 * j];
          near += bubble[8 * i + j] * forward;
          far += bubble[8 * i + j] * backward;
          nearSlope += bubbleSlope[8 * i + j] * forward;
          farSlope += bubbleSlope[8 * i + j] * backward;
        }
        u[8 * i + part] = left + (rise * points[i] + near);
        u[56 - 8 * i + part] = left + (rise * points[7 - i] + far);
        u[8 * i + 4 + part] = rise + nearSlope;
        u[60 - 8 * i + part] = rise - farSlope;
      }
    }
  }
}
