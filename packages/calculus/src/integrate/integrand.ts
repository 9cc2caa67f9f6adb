import { isNumError } from '@num/core';
import { checkLength, checkSameLength, invalidArgument, numberVector } from '@num/core/checks';
import { insideDomain } from '../arguments';

export type AnyIntegrand = (x: number) => number | ArrayLike<number>;

/** The components of f at x. */
export interface KnownPoint {
  x: number;
  values: number[];
}

/** The caller's function, counted and checked. A number is treated as a vector of one component. */
export class Integrand {
  readonly #f: AnyIntegrand;
  evaluations = 0;
  /** The number of components, known after the first call. */
  size = 0;
  isScalar = false;

  constructor(f: AnyIntegrand) {
    this.#f = f;
  }

  /** Writes component c of f(x) to `out[start + c * stride]`, and tells whether all are finite. */
  write(x: number, out: number[], start: number, stride: number): boolean {
    const f = this.#f;
    this.evaluations++;
    const value = f(x);
    if (typeof value === 'number' && this.isScalar) {
      out[start] = value;
      return Number.isFinite(value);
    }
    const components = this.#componentsOf(value, x);
    // Growing the array in order keeps it packed.
    while (out.length < this.size * stride) out.push(0);
    let areFinite = true;
    for (let c = 0; c < this.size; c++) {
      const component = components[c];
      if (typeof component !== 'number') throw invalidArgument(`f(${x})[${c}]`, 'a number', component);
      out[start + c * stride] = component;
      areFinite &&= Number.isFinite(component);
    }
    return areFinite;
  }

  /** The components at a point that the result does not rest on; undefined unless all are finite. */
  probe(x: number): number[] | undefined {
    // NaN makes it an array of doubles, as the samples are.
    const values = [NaN];
    return Number.isFinite(x) && insideDomain(() => this.write(x, values, 0, 1)) ? values : undefined;
  }

  /** A probe that the rule could do without. An f that is itself a solver or an integral may fail so close to trouble. */
  optionalProbe(x: number): number[] | undefined {
    try {
      return this.probe(x);
    } catch (error) {
      if (isNumError(error) && ['no-convergence', 'singular', 'invalid-input'].includes(error.code)) return undefined;
      throw error;
    }
  }

  #componentsOf(value: number | ArrayLike<number>, x: number): ArrayLike<number> {
    if (this.size === 0) {
      const components = typeof value === 'number' ? [value] : value;
      if (!(components?.length > 0) || typeof components !== 'object') {
        throw invalidArgument(`f(${x})`, 'a number or an array of at least one number', value);
      }
      this.isScalar = typeof value === 'number';
      // Before any room is made for a length that the entries do not bear out.
      this.size = this.isScalar ? 1 : numberVector(`f(${x})`, components).length;
      return components;
    }
    if (this.isScalar) throw invalidArgument(`f(${x})`, 'a number, as at other x', value);
    const components = value as ArrayLike<number>;
    if (components?.length !== this.size) {
      checkSameLength(`f(${x})`, checkLength(`f(${x})`, value), 'f at other x', this.size);
    }
    return components;
  }
}

/** Thrown inside the package when a node meets NaN or an infinity. `width` is that of the interval being sampled. */
export class BadPoint {
  constructor(
    readonly x: number,
    readonly width: number,
    readonly isUndefined: boolean,
  ) {}
}
