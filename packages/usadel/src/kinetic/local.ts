import type { Complex } from '@num/core';
import type { Network } from '../network';
import { endSlope, type Field, FieldReader, SINGULAR_NORM } from '../spectral/field';

/** The kinetic coefficients at one point. */
export class LocalCoefficients {
  DL = 0.5;
  DT = 0.5;
  TT = 0.5;
  rjE = 0.5;
  ijE = 0.5;
  cTL = 0.5;
  cTT = 0.5;
  dDL = 0.5;
  dDT = 0.5;
  dTT = 0.5;
  drjE = 0.5;

  /** `u` holds a, b and their derivatives, as a `FieldReader` gives them. The gap is in the derivatives' units. */
  set(u: Float64Array, gapRe: number, gapIm: number): this {
    const ar = u[0];
    const ai = u[1];
    const br = u[2];
    const bi = u[3];
    // 1 / (1 - ab) is q.
    const nr = 1 - (ar * br - ai * bi);
    const ni = ar * bi + ai * br;
    const perNorm = 1 / Math.max(nr * nr + ni * ni, SINGULAR_NORM);
    const qr = nr * perNorm;
    const qi = ni * perNorm;
    const aa = ar * ar + ai * ai;
    const bb = br * br + bi * bi;
    this.DL = Math.max(0, 1 - aa) * Math.max(0, 1 - bb) * perNorm;
    this.DT = (1 + aa) * (1 + bb) * perNorm;
    this.TT = (bb - aa) * perNorm;

    // x = b a', and y = a b'.
    const xr = br * u[4] - bi * u[5];
    const xi = br * u[5] + bi * u[4];
    const yr = ar * u[6] - ai * u[7];
    const yi = ar * u[7] + ai * u[6];
    const squareRe = qr * qr - qi * qi;
    const squareIm = 2 * qr * qi;
    this.rjE = -2 * ((xr - yr) * squareIm + (xi - yi) * squareRe);
    this.ijE = 2 * ((xr - yr) * squareRe - (xi - yi) * squareIm);

    const daa = 2 * (ar * u[4] + ai * u[5]);
    const dbb = 2 * (br * u[6] + bi * u[7]);
    const growth = 2 * (qr * (xr + yr) - qi * (xi + yi));
    this.dDL = this.DL * growth - (daa * (1 - bb) + dbb * (1 - aa)) * perNorm;
    this.dDT = this.DT * growth + (daa * (1 + bb) + dbb * (1 + aa)) * perNorm;
    this.dTT = this.TT * growth + (dbb - daa) * perNorm;

    // Δ* a and Δ b, which q turns into Δ* A and Δ B.
    const sr = gapRe * ar + gapIm * ai;
    const si = gapRe * ai - gapIm * ar;
    const tr = gapRe * br - gapIm * bi;
    const ti = gapRe * bi + gapIm * br;
    this.drjE = 2 * ((sr - tr) * qr - (si - ti) * qi);
    this.cTL = 2 * ((sr - tr) * qi + (si - ti) * qr);
    this.cTT = -2 * ((sr + tr) * qi + (si + ti) * qr);
    return this;
  }
}

/** Reads the coefficients of a field, by position and in each wire's Thouless energy. */
export class CoefficientReader {
  readonly #reader = new FieldReader();
  readonly #local = new LocalCoefficients();
  readonly #point = new Float64Array(8);
  #field!: Field;
  #conserved: (Complex | undefined)[] = [];

  constructor(private readonly network: Network) {}

  use(field: Field): this {
    this.#field = field;
    this.#reader.use(field);
    this.#conserved = this.network.branches.map(({ gapAt }, wire) => (gapAt ? undefined : this.#bestCurrent(wire)));
    return this;
  }

  hasGap(wire: number): boolean {
    return this.#conserved[wire] === undefined;
  }

  /** The result is overwritten by the next call. */
  read(wire: number, position: number): LocalCoefficients {
    const gap = this.network.branches[wire].gapAt?.(position);
    const local = this.#local.set(this.#reader.read(wire, position), gap ? gap.re : 0, gap ? gap.im : 0);
    const conserved = this.#conserved[wire];
    if (conserved) {
      local.rjE = conserved.re;
      local.ijE = conserved.im;
    }
    return local;
  }

  /** The spectral supercurrent jE. */
  current(wire: number, position: number): Complex {
    const conserved = this.#conserved[wire];
    if (conserved) return conserved;
    const { rjE, ijE } = this.read(wire, position);
    return { re: rjE, im: ijE };
  }

  /** Without a gap, jE is constant. It is most accurate at the end of an element where its terms are smallest. */
  #bestCurrent(wire: number): Complex {
    const { mesh, values: u } = this.#field;
    let best = 2 * mesh.firsts[wire];
    let least = Infinity;
    for (let k = best; k < 2 * mesh.firsts[wire + 1]; k++) {
      const at = 40 * (k >> 1) + 4 * (k & 1);
      const size = u[at] ** 2 + u[at + 1] ** 2 + u[at + 2] ** 2 + u[at + 3] ** 2;
      const norm =
        (1 - u[at] * u[at + 2] + u[at + 1] * u[at + 3]) ** 2 + (u[at] * u[at + 3] + u[at + 1] * u[at + 2]) ** 2;
      const terms = size / norm / (mesh.rights[k >> 1] - mesh.lefts[k >> 1]);
      if (terms < least) [best, least] = [k, terms];
    }
    const [e, end] = [best >> 1, best & 1];
    for (let part = 0; part < 4; part++) {
      this.#point[part] = u[40 * e + 4 * end + part];
      this.#point[4 + part] = endSlope(u, e, end, part) / (mesh.rights[e] - mesh.lefts[e]);
    }
    const { rjE, ijE } = this.#local.set(this.#point, 0, 0);
    return { re: rjE, im: ijE };
  }
}
