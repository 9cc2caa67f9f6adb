import type { Matrix } from '@num/core';
import { multiply, transpose } from '@num/linalg';
import { gather, transposed } from '../design';
import { forBoth, type Pair } from '../solution';
import { type Grid, valuesOn } from './data';
import { type Modes, modesOf } from './modes';

/** Goes between the values on a grid and the amplitudes of the products of its axes' modes. */
export class ModeTransform {
  readonly modes: Pair<Modes>;
  readonly #transposes: Pair<Matrix>;

  constructor({ axes, degree }: Grid) {
    this.modes = forBoth((k) => modesOf(axes[k], degree[k]));
    this.#transposes = forBoth((k) => transpose(this.modes[k].vectors));
  }

  #matrix(data: Float64Array): Matrix {
    return { rows: this.modes[0].vectors.rows, cols: this.modes[1].vectors.rows, data };
  }

  amplitudes(values: Float64Array): Float64Array {
    const [x, y] = this.modes;
    const halfWay = transposed(gather(x.design, values), x.vectors.rows);
    const moments = transposed(gather(y.design, halfWay), y.vectors.rows);
    return multiply(multiply(this.#transposes[0], this.#matrix(moments)), y.vectors).data;
  }

  coefficients(amplitudes: Float64Array): Float64Array {
    return multiply(multiply(this.modes[0].vectors, this.#matrix(amplitudes)), this.#transposes[1]).data;
  }

  values(coefficients: Float64Array): Float64Array {
    return valuesOn([this.modes[0].design, this.modes[1].design], coefficients);
  }

  /** The penalty on the square of each amplitude. The roughness along one axis is the mean over the lines of the grid. */
  penalties(lambda: Pair<number>, out: Float64Array): Float64Array {
    const [x, y] = this.modes;
    const cols = y.roughness.length;
    const alongX = lambda[0] / y.design.firsts.length;
    const alongY = lambda[1] / x.design.firsts.length;
    for (let i = 0, k = 0; i < x.roughness.length; i++) {
      for (let j = 0; j < cols; j++) out[k++] = alongX * x.roughness[i] + alongY * y.roughness[j];
    }
    return out;
  }
}
