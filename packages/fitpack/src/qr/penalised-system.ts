import type { Solution } from '../fit/solution';
import { BandedQR } from './banded-qr';
import { Leverage } from './leverage';

/** Minimises residual + weight² penalty for one weight after another. Each costs O(knots), whatever the data. */
export class PenalisedSystem {
  readonly #data: BandedQR;
  readonly #penalty: BandedQR;
  readonly #both: BandedQR;
  readonly #coefficients: Float64Array;

  constructor(data: BandedQR, penalty: BandedQR) {
    this.#data = data;
    this.#penalty = penalty;
    this.#both = new BandedQR(data.space, penalty.width, data.dimension);
    this.#coefficients = new Float64Array(data.space.size * data.dimension);
  }

  /** The next call overwrites the coefficients. */
  solve(weight: number, leverage?: Leverage): Solution {
    const data = this.#data;
    const both = this.#both;
    both.clear();
    for (let i = 0; i < data.space.size; i++) {
      both.addRowOf(data, i, 1);
      leverage?.follow(1);
      both.addRowOf(this.#penalty, i, weight);
      leverage?.follow(0);
      leverage?.advance();
    }
    const coefficients = both.solve(this.#coefficients);
    return { space: data.space, coefficients, residual: data.residual(coefficients) };
  }

  /** Also finds the effective degrees of freedom. */
  solveWithTrace(weight: number): Solution & { trace: number } {
    const leverage = new Leverage(this.#both);
    const solution = this.solve(weight, leverage);
    return { ...solution, trace: solution.space.size - leverage.discarded };
  }
}
