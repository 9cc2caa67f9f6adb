/** The terms n xⁱ yʲ of a table of the standard. */
export interface Terms {
  i: number[];
  j: number[];
  n: number[];
}

/** Every whole power of a number that a table can ask for, by multiplication alone. */
class Powers {
  readonly values: Float64Array;
  /** Where the power 0 stands. */
  readonly origin: number;

  constructor(exponents: number[]) {
    this.origin = -Math.min(0, ...exponents);
    this.values = new Float64Array(this.origin + Math.max(0, ...exponents) + 1).fill(1);
  }

  of(base: number): Float64Array {
    const { values, origin } = this;
    for (let k = origin + 1, power = base; k < values.length; k++, power *= base) values[k] = power;
    const inverse = 1 / base;
    for (let k = origin - 1, power = inverse; k >= 0; k--, power *= inverse) values[k] = power;
    return values;
  }
}

/**
 * A sum f(x, y) of terms, and its derivatives. Each derivative is multiplied by its variables, so that `xy` is
 * x y ∂²f/∂x∂y: these stay finite as x goes to 0. The fields hold the results of the last `at`.
 */
export class Series {
  value = NaN;
  x = NaN;
  xx = NaN;
  y = NaN;
  yy = NaN;
  xy = NaN;
  readonly #i: Int32Array;
  readonly #j: Int32Array;
  readonly #n: Float64Array;
  readonly #xPowers: Powers;
  readonly #yPowers: Powers;

  constructor({ i, j, n }: Terms) {
    this.#i = Int32Array.from(i);
    this.#j = Int32Array.from(j);
    this.#n = Float64Array.from(n);
    this.#xPowers = new Powers(i);
    this.#yPowers = new Powers(j);
  }

  at(x: number, y: number): this {
    const is = this.#i;
    const js = this.#j;
    const n = this.#n;
    const xPowers = this.#xPowers.of(x);
    const yPowers = this.#yPowers.of(y);
    const xOrigin = this.#xPowers.origin;
    const yOrigin = this.#yPowers.origin;
    let sum = 0;
    let byI = 0;
    let byII = 0;
    let byJ = 0;
    let byJJ = 0;
    let byIJ = 0;
    for (let k = 0; k < n.length; k++) {
      const i = is[k];
      const j = js[k];
      const term = n[k] * xPowers[xOrigin + i] * yPowers[yOrigin + j];
      const iTerm = i * term;
      const jTerm = j * term;
      sum += term;
      byI += iTerm;
      byII += i * iTerm;
      byJ += jTerm;
      byJJ += j * jTerm;
      byIJ += i * jTerm;
    }
    this.value = sum;
    this.x = byI;
    this.xx = byII - byI;
    this.y = byJ;
    this.yy = byJJ - byJ;
    this.xy = byIJ;
    return this;
  }
}
