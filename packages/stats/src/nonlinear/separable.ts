// Most models are linear in some parameters, such as heights and offsets. Solving for those exactly leaves a smaller
// problem in the others, with fewer curved valleys: variable projection (Golub and Pereyra 1973).
import { addMultiple, dot, euclideanNorm } from '@num/core/numerics';
import { difference, setMultiple } from '../vectors';
import { type Point, Problem, weigh } from './problem';
import { clamp, unknownsOf } from './settings';

/** A column that the earlier ones leave less of than this is rounding error. */
const DEPENDENT = 1e-10;

/** Least squares by modified Gram-Schmidt, which destroys its arguments. A dependent column gets the coefficient 0. */
function solveColumns(columns: Float64Array[], target: Float64Array): number[] {
  const norms = columns.map((column) => euclideanNorm(column));
  const triangle = columns.map((column, k) => {
    const left = euclideanNorm(column);
    const isUsable = left > DEPENDENT * norms[k] && left > 1e-300 && left < Infinity;
    if (isUsable) setMultiple(column, 0, 1 / left, column, 0, column.length);
    else column.fill(0);
    const parts = [...columns.slice(k + 1), target].map((later) => {
      const part = dot(column, later);
      addMultiple(later, 0, -part, column, 0, later.length);
      return part;
    });
    return { pivot: isUsable ? left : Infinity, parts };
  });
  const solution = columns.map(() => 0);
  for (let k = columns.length - 1; k >= 0; k--) {
    const { pivot, parts } = triangle[k];
    let rest = parts[parts.length - 1];
    for (let j = k + 1; j < columns.length; j++) rest -= parts[j - k - 1] * solution[j];
    solution[k] = rest / pivot || 0;
  }
  return solution;
}

/** Solves for the parameters that a model is linear in. Errors in x are left out. */
export class Separable {
  readonly problem: Problem;
  readonly #linear: number[];
  readonly #columns: Float64Array[];
  readonly #base: Float64Array;
  #point: Point | undefined;

  constructor(problem: Problem, linear: number[]) {
    const { lower, upper } = problem.settings;
    this.problem = problem.withData({ ...problem.data, errors: undefined });
    this.#linear = linear.filter((j) => lower[j] < upper[j]);
    this.#columns = this.#linear.map(() => new Float64Array(problem.rows));
    this.#base = new Float64Array(problem.rows);
  }

  /** The parameters with the best linear ones put in. One that would pass a bound stays on it. */
  solve(parameters: Float64Array, linear = this.#linear): Float64Array {
    if (linear.length === 0) return parameters;
    const { model, data, settings, size } = this.problem;
    const solved = parameters.slice();
    // From 0 the differences lose no digits, however large or small a term is.
    for (const j of linear) solved[j] = clamp(settings, 0, j);
    model.values(data.x, solved, this.#base);
    const steps = linear.map((j, k) => {
      const from = solved[j];
      const step = Math.max(Math.abs(from), size) || 1;
      solved[j] = clamp(settings, from < settings.upper[j] ? from + step : from - step, j);
      const taken = solved[j] - from;
      model.values(data.x, solved, this.#columns[k]);
      weigh(data, difference(this.#columns[k], this.#base, this.#columns[k]));
      solved[j] = from;
      return taken;
    });
    const target = weigh(data, difference(data.y, this.#base, this.#base));
    const multiples = solveColumns(this.#columns.slice(0, linear.length), target);
    const inside = linear.filter((j, k) => {
      const best = solved[j] + multiples[k] * steps[k];
      solved[j] = clamp(settings, best, j);
      return solved[j] === best;
    });
    return inside.length < linear.length ? this.solve(solved, inside) : solved;
  }

  /** The misfit with the best linear parameters put in. */
  misfitAt(parameters: Float64Array): number {
    this.#point ??= this.problem.newPoint(parameters);
    this.#point.parameters = this.solve(parameters);
    return this.problem.evaluate(this.#point).misfit;
  }

  /** The problem in the other parameters. The linear ones are held at their values in `start`, and ignored. */
  reduced(start: Float64Array): Problem {
    const { model, data, settings } = this.problem;
    const held = (bounds: Float64Array): Float64Array =>
      bounds.map((v, j) => (this.#linear.includes(j) ? start[j] : v));
    return new Problem(
      { values: (x, parameters, out) => model.values(x, this.solve(parameters), out) },
      data,
      // The full problem finds the last digits.
      { ...settings, lower: held(settings.lower), upper: held(settings.upper), tolerance: 1e-6 },
    );
  }
}

/**
 * The parameters that a model is linear in, all at once: of the factors of a product, only the first. They are found
 * by trying the midpoint between each of the `samples` and a copy with those parameters taken from the next.
 */
export function linearParameters({ model, data, settings, rows }: Problem, samples: Float64Array[]): number[] {
  const valuesAt = (parameters: Float64Array): Float64Array => {
    const values = new Float64Array(rows);
    model.values(data.x, parameters, values);
    return values;
  };
  const usable = samples
    .map((from) => ({ from, near: valuesAt(from) }))
    .filter(({ near }) => near.every(Number.isFinite));
  const isLinear = (set: number[]): boolean =>
    usable.every(({ from, near }, k) => {
      const to = usable[(k + 1) % usable.length].from;
      const far = valuesAt(from.map((value, j) => (set.includes(j) ? to[j] : value)));
      const middle = valuesAt(from.map((value, j) => (set.includes(j) ? value / 2 + to[j] / 2 : value)));
      const curvature = euclideanNorm(middle.map((value, i) => value - (near[i] / 2 + far[i] / 2)));
      return curvature <= DEPENDENT * (euclideanNorm(near) + euclideanNorm(far));
    });
  if (usable.length < 2) return [];
  const linear: number[] = [];
  for (const j of unknownsOf(settings)) if (isLinear([...linear, j])) linear.push(j);
  return linear;
}
