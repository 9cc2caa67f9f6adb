import { euclideanNorm } from '@num/core/numerics';
import { difference, multiplyEach } from '../vectors';
import { nearestOnCurve } from './orthogonal-distance';
import type { Settings } from './settings';

/** A model as the solver calls it: at many points at once. */
export interface VectorModel {
  values(x: ArrayLike<unknown>, parameters: Float64Array, out: Float64Array): void;
  /** Writes a column of the Jacobian for each parameter. Without it they are found by differences. */
  derivatives?(x: ArrayLike<unknown>, parameters: Float64Array, columns: Float64Array[]): void;
}

export interface Data {
  x: ArrayLike<unknown>;
  y: Float64Array;
  /** What each residual is multiplied by. */
  weights?: Float64Array;
  /** If x has errors too: those of x and of y, for each point. */
  errors?: { x: Float64Array; y: Float64Array };
}

/** Parameters, and how the model does with them. */
export interface Point {
  parameters: Float64Array;
  /** Where the model is evaluated, and the weights of its values. With errors in x, both depend on the parameters. */
  x: ArrayLike<unknown>;
  weights: Float64Array | undefined;
  values: Float64Array;
  /** The weighted y - values, or with errors in x the signed distances from the curve. */
  residuals: Float64Array;
  /** Their norm, or Infinity if any is not finite. */
  misfit: number;
}

/** Multiplies a column by the weights, in place. */
export function weigh({ weights }: Pick<Data, 'weights'>, column: Float64Array): Float64Array {
  if (weights) multiplyEach(column, 0, weights, 0, column.length);
  return column;
}

export function selectRows({ x, y, weights, errors }: Data, rows: ArrayLike<number>): Data {
  const select = (values: Float64Array): Float64Array => new Float64Array(rows.length).map((_, k) => values[rows[k]]);
  return {
    x: x instanceof Float64Array ? select(x) : Array.from(rows, (row) => x[row]),
    y: select(y),
    weights: weights && select(weights),
    errors: errors && { x: select(errors.x), y: select(errors.y) },
  };
}

/** A model, the data that it is to meet, and the bounds on its parameters. */
export class Problem {
  readonly model: VectorModel;
  readonly data: Data;
  readonly settings: Settings;
  readonly rows: number;
  /** The norm of the weighted y. */
  readonly size: number;

  constructor(model: VectorModel, data: Data, settings: Settings) {
    this.model = model;
    this.data = data;
    this.settings = settings;
    this.rows = data.y.length;
    this.size = euclideanNorm(data.weights ? weigh(data, data.y.slice()) : data.y);
  }

  withData(data: Data): Problem {
    return new Problem(this.model, data, this.settings);
  }

  withSettings(changes: Partial<Settings>): Problem {
    return new Problem(this.model, this.data, { ...this.settings, ...changes });
  }

  /** Room for a point, which `evaluate` fills in. */
  newPoint(parameters: Float64Array): Point {
    const { x, weights, errors } = this.data;
    return {
      parameters: parameters.slice(),
      x,
      weights: errors ? new Float64Array(this.rows) : weights,
      values: new Float64Array(this.rows),
      residuals: new Float64Array(this.rows),
      misfit: Infinity,
    };
  }

  evaluate(point: Point): Point {
    const { model, data } = this;
    if (data.errors) this.#project(point, data.errors);
    else {
      model.values(data.x, point.parameters, point.values);
      weigh(data, difference(data.y, point.values, point.residuals));
    }
    const misfit = euclideanNorm(point.residuals);
    point.misfit = Number.isNaN(misfit) ? Infinity : misfit;
    return point;
  }

  pointAt(parameters: Float64Array): Point {
    return this.evaluate(this.newPoint(parameters));
  }

  #project(point: Point, errors: NonNullable<Data['errors']>): void {
    const { x, y, weights } = this.data;
    // A new array, since a model may remember what it has computed for an old one.
    const feet = new Float64Array(this.rows);
    point.x = feet;
    const [place, value] = [new Float64Array(1), new Float64Array(1)];
    const curve = (at: number): number => {
      place[0] = at;
      this.model.values(place, point.parameters, value);
      return value[0];
    };
    for (let i = 0; i < this.rows; i++) {
      const foot = nearestOnCurve(curve, x[i] as number, y[i], errors.x[i], errors.y[i]);
      const weight = weights ? weights[i] : 1;
      feet[i] = foot.x;
      (point.weights as Float64Array)[i] = weight * foot.cosine;
      point.values[i] = foot.y;
      point.residuals[i] = weight * foot.distance;
    }
  }
}
