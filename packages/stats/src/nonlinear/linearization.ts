import { Block } from '../linear/design';
import { StreamingQr } from '../linear/streaming-qr';
import { dot, norm, setMultiple } from '../vectors';
import { differentiate } from './differences';
import { Prober } from './probe';
import type { Point, Problem } from './problem';

/** The weighted Jacobian at a point, as columns of length 1 and their true lengths, so that no unit matters. */
export class Linearization {
  readonly columns: Float64Array[];
  /** 0 for a parameter that is fixed or has no effect. */
  readonly lengths: number[];
  /** Of the columns, and after them the residuals scaled to length 1. */
  readonly qr: StreamingQr;
  /** The cosine between each column and the residuals: positive where the parameter should grow. */
  readonly cosines: number[];
  /** The parameters that have an effect, and are not pressed against a bound. */
  free: number[] = [];
  /** The norm of the weighted values. */
  size = 0;
  /** How far rounding of the parameters and of the model can move the weighted values. */
  noise = 0;
  readonly #problem: Problem;
  #prober: Prober | undefined;
  readonly #block: Block;
  readonly #scratch: Float64Array;

  constructor(problem: Problem) {
    const count = problem.limits.lower.length;
    this.columns = Array.from({ length: count }, () => new Float64Array(problem.rows));
    this.lengths = this.columns.map(() => 0);
    this.cosines = this.columns.map(() => 0);
    this.qr = new StreamingQr(count + 1);
    this.#problem = problem;
    this.#prober = undefined;
    this.#block = new Block(problem.rows, count + 1);
    this.#scratch = new Float64Array(problem.rows);
  }

  /** Returns the index of a parameter whose derivative is not finite there, or -1 if all is well. */
  moveTo(point: Point): number {
    const [problem, { columns, lengths }] = [this.#problem, this];
    const { lower, upper } = problem.limits;
    const { parameters } = point;
    this.#scratch.set(point.values);
    const size = norm(problem.weigh(this.#scratch));
    this.size = size;
    const reach = (): number => lengths.reduce((total, length, j) => total + length * Math.abs(parameters[j]), size);
    let prober: Prober | undefined;
    const differenceIn = (j: number): number => {
      this.#prober ??= new Prober(problem);
      prober ??= this.#prober.prepare(point, size, reach());
      return differentiate(prober, problem.limits, point, j, columns[j]);
    };
    if (problem.hasJacobian) problem.derivatives(parameters, columns);
    for (let j = 0; j < columns.length; j++) {
      const column = columns[j];
      let step = 1;
      // On a bound, the user's derivative may rightly be infinite, as that of a square root is at 0.
      const isOnBound = parameters[j] === lower[j] || parameters[j] === upper[j];
      if (lower[j] === upper[j]) column.fill(0);
      else if (!problem.hasJacobian || (isOnBound && !column.every(Number.isFinite))) step = differenceIn(j);
      else problem.weigh(column);
      const length = norm(column);
      lengths[j] = length > 1e-300 ? length / Math.abs(step) : 0;
      if (Number.isNaN(length + step) || lengths[j] === Infinity) return j;
      const factor = lengths[j] && Math.sign(step) / length;
      setMultiple(column, 0, factor, column, 0, column.length);
    }
    this.noise = Number.EPSILON * reach();
    this.#factor(point);
    const isPressed = (j: number): boolean => parameters[j] === (this.cosines[j] > 0 ? upper[j] : lower[j]);
    this.free = lengths.map((_, j) => j).filter((j) => lengths[j] > 0 && !isPressed(j));
    return -1;
  }

  #factor({ residuals, misfit }: Point): void {
    const [block, { columns, qr }] = [this.#block, this];
    const { values, stride } = block;
    const direction = this.#scratch;
    setMultiple(direction, 0, misfit > 1e-308 ? 1 / misfit : 0, residuals, 0, residuals.length);
    qr.r.fill(0);
    while (block.advance()) {
      const { start, count } = block;
      for (let j = 0; j < qr.size; j++)
        setMultiple(values, j * stride, 1, j < columns.length ? columns[j] : direction, start, count);
      qr.absorb(values, stride, count);
    }
    for (let j = 0; j < columns.length; j++) this.cosines[j] = dot(columns[j], 0, direction, 0, direction.length);
  }

  /**
   * What the linear model says of a move, given as each parameter's change times its length over the misfit: the share
   * of the sum of squares that it removes.
   */
  gainOf(move: number[]): number {
    const { r, size } = this.qr;
    let gain = 0;
    for (let i = 0; i < move.length; i++) {
      let change = 0;
      for (let j = i; j < move.length; j++) change += r[i * size + j] * move[j];
      gain += change * (2 * r[i * size + move.length] - change);
    }
    return gain;
  }
}
