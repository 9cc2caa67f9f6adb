import { checkLength, checkSameLength, invalidArgument } from '@num/core/checks';
import type { Observations } from '../fit/observations';
import { difference, multiplyEach, norm } from '../vectors';
import type { Limits } from './limits';
import type { FitCurveOptions, Model } from './types';

/** Parameters, and how the model does with them. */
export interface Point {
  parameters: Float64Array;
  values: Float64Array;
  /** The weighted y - values. */
  residuals: Float64Array;
  /** Their norm, or Infinity if any is not finite. */
  misfit: number;
}

function callAtEach<X>(model: Model<X>, x: ArrayLike<X>, parameters: Float64Array, out: Float64Array): void {
  for (let i = 0; i < out.length; i++) {
    const value = model(x[i], parameters);
    if (typeof value !== 'number') throw invalidArgument(`the model's value at x[${i}]`, 'a number', value);
    out[i] = value;
  }
}

/** The only caller of the user's functions. They get a copy of the parameters, so they cannot upset the search. */
export class Problem<X = unknown> {
  readonly rows: number;
  readonly limits: Limits;
  /** The norm of the weighted y. */
  readonly size: number;
  readonly #model: Model<X>;
  readonly #jacobian: FitCurveOptions<X>['jacobian'];
  readonly #x: ArrayLike<X>;
  readonly #observations: Observations;
  readonly #lent: Float64Array;

  constructor(
    model: Model<X>,
    jacobian: FitCurveOptions<X>['jacobian'],
    x: ArrayLike<X>,
    observations: Observations,
    limits: Limits,
  ) {
    const { y, weights } = observations;
    this.rows = y.length;
    this.limits = limits;
    this.size = norm(weights ? y.map((value, i) => value * weights[i]) : y);
    this.#model = model;
    this.#jacobian = jacobian;
    this.#x = x;
    this.#observations = observations;
    this.#lent = new Float64Array(limits.lower.length);
  }

  get hasJacobian(): boolean {
    return this.#jacobian !== undefined;
  }

  /** The model at each x, not weighted. */
  values(parameters: Float64Array, out: Float64Array): Float64Array {
    this.#lent.set(parameters);
    callAtEach(this.#model, this.#x, this.#lent, out);
    return out;
  }

  /** Fills in a point from its parameters. */
  visit(point: Point): Point {
    const { y } = this.#observations;
    const { values, residuals } = point;
    this.values(point.parameters, values);
    const misfit = norm(this.weigh(difference(y, values, residuals)));
    point.misfit = Number.isNaN(misfit) ? Infinity : misfit;
    return point;
  }

  weigh(column: Float64Array): Float64Array {
    const { weights } = this.#observations;
    if (weights) multiplyEach(column, 0, weights, 0, column.length);
    return column;
  }

  newPoint(parameters: Float64Array): Point {
    const [values, residuals] = [new Float64Array(this.rows), new Float64Array(this.rows)];
    return { parameters: parameters.slice(), values, residuals, misfit: Infinity };
  }

  /** The user's Jacobian, not weighted. */
  derivatives(parameters: Float64Array, columns: Float64Array[]): void {
    const lent = this.#lent;
    lent.set(parameters);
    for (let i = 0; i < this.rows; i++) {
      const row = this.#jacobian?.(this.#x[i], lent) as ArrayLike<number>;
      if (row?.length !== columns.length) {
        checkSameLength(
          `the jacobian at x[${i}]`,
          checkLength(`the jacobian at x[${i}]`, row),
          'initial',
          columns.length,
        );
      }
      for (let j = 0; j < columns.length; j++) {
        if (typeof row[j] !== 'number')
          throw invalidArgument(`entry ${j} of the jacobian at x[${i}]`, 'a number', row[j]);
        columns[j][i] = row[j];
      }
    }
  }
}
