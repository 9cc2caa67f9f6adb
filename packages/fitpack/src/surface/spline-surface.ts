import type { Matrix, Outside, Position } from '@num/core';
import { bindAt, type StoredJSON, showAs, storedNumbers } from '@num/core/results';
import { type PiecewiseBasis, type TensorSurface, tensorSurface } from '@num/interp';
import { basisPowers } from '../basis/recurrence';
import type { SplineSpace } from '../basis/space';
import { forBoth, type Pair } from './solution';
import type { SurfaceReport } from './types';

export const SURFACE_FORMAT = { format: '@num/fitpack/surface', version: 1 };

/** The knots must be simple. */
function piecewiseBasis({ knots, degree, intervals }: SplineSpace): PiecewiseBasis {
  const size = (degree + 1) ** 2;
  const powers = new Float64Array(intervals * size);
  for (let i = 0; i < intervals; i++) basisPowers(knots, degree + i, degree, powers.subarray(i * size));
  return { breakPoints: knots.subarray(degree, degree + intervals + 1), count: degree + 1, powers };
}

/** Keeps the B-spline form, and leaves values and calculus to the same surface as a tensor product of polynomials. */
export class SplineSurface implements TensorSurface {
  readonly domain: TensorSurface['domain'];
  readonly degree: Pair<number>;
  readonly knots: Pair<Float64Array>;
  readonly coefficients: Matrix;
  readonly #spaces: Pair<SplineSpace>;
  readonly #coefficients: Float64Array;
  readonly #outside: Outside;
  readonly #surface: TensorSurface;

  constructor(spaces: Pair<SplineSpace>, coefficients: Float64Array, outside: Outside) {
    const [x, y] = spaces;
    this.coefficients = { rows: x.size, cols: y.size, data: coefficients.slice() };
    this.#surface = tensorSurface(piecewiseBasis(x), piecewiseBasis(y), this.coefficients, { outside });
    this.#spaces = spaces;
    this.#coefficients = coefficients;
    this.#outside = outside;
    this.domain = this.#surface.domain;
    this.degree = [x.degree, y.degree];
    this.knots = [x.knots.slice(), y.knots.slice()];
    bindAt(this);
    showAs(this, () => summaryOf(this));
  }

  at(x: Position, y: Position): number {
    return this.#surface.at(x, y);
  }

  evaluate(xs: ArrayLike<Position>, ys: ArrayLike<Position>, out?: Float64Array): Float64Array {
    return this.#surface.evaluate(xs, ys, out);
  }

  grid(xs: ArrayLike<Position>, ys: ArrayLike<Position>): Matrix {
    return this.#surface.grid(xs, ys);
  }

  derivative(orderX: number, orderY: number): TensorSurface {
    return this.#surface.derivative(orderX, orderY);
  }

  integral(xLimits: readonly [Position, Position], yLimits: readonly [Position, Position]): number {
    return this.#surface.integral(xLimits, yLimits);
  }

  toJSON(): StoredJSON {
    const { residual, omitted, lambda, degreesOfFreedom, noise, robustWeights } = this as Partial<SurfaceReport>;
    return {
      ...SURFACE_FORMAT,
      degree: forBoth((k) => this.#spaces[k].degree),
      knots: forBoth((k) => storedNumbers(this.#spaces[k].knots)),
      coefficients: storedNumbers(this.#coefficients),
      outside: this.#outside,
      fit: {
        residual,
        omitted: omitted?.slice(),
        ...(lambda && { lambda: [...lambda], degreesOfFreedom, noise }),
        ...(robustWeights && { robustWeights: storedNumbers(robustWeights) }),
      },
    };
  }
}

function summaryOf(surface: SplineSurface & Partial<SurfaceReport>): string {
  const { degree, coefficients, domain, residual, degreesOfFreedom, noise, omitted, outliers } = surface;
  const rounded = (value?: number): number | undefined => value && Number(value.toPrecision(4));
  const figures = {
    residual: rounded(residual),
    degreesOfFreedom: rounded(degreesOfFreedom),
    noise: rounded(noise),
    omitted: omitted?.length || undefined,
    outliers: outliers?.length,
  };
  return [
    `Spline surface of degrees ${degree.join(' and ')} with ${coefficients.rows} x ${coefficients.cols} coefficients`,
    `x from ${domain[0].join(' to ')}, y from ${domain[1].join(' to ')}`,
    ...Object.entries(figures).flatMap(([name, value]) => (value === undefined ? [] : `${name}: ${value}`)),
  ].join('\n  ');
}
