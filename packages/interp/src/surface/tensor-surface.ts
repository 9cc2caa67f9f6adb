import type { Matrix, Outside, Rows } from '@num/core';
import {
  checkInteger,
  checkObject,
  checkOptions,
  checkOutside,
  checkSameLength,
  finiteVector,
  invalidArgument,
} from '@num/core/checks';
import { loadFinite, loadNumbers } from '@num/core/results';
import { ascendingKnots, realMatrix } from '../arguments';
import { type AxisBasis, basisSize } from './axis-basis';
import { ProductSurface } from './product-surface';
import type { TensorSurface } from './types';

/** Piecewise polynomials along one axis, such as B-splines. On each interval, `count` of them in a row are not zero. */
export interface PiecewiseBasis {
  /** The ends of the intervals, ascending. */
  breakPoints: ArrayLike<number>;
  count: number;
  /** The functions of interval i start at number i * step. Default: 1, as for B-splines on simple knots. */
  step?: number;
  /** For each interval, and each of its functions in turn, equally many ascending powers of (x - left) / width. */
  powers: ArrayLike<number>;
}

function checkBasis(name: string, basis: PiecewiseBasis, outside: Outside): AxisBasis {
  const {
    breakPoints,
    count,
    step = 1,
    powers,
  } = checkOptions(basis, ['breakPoints', 'count', 'step', 'powers'], name);
  const knots = ascendingKnots(`${name}.breakPoints`, finiteVector(`${name}.breakPoints`, breakPoints).slice());
  const values = finiteVector(`${name}.powers`, powers).slice();
  const rows = knots.intervals * checkInteger(`${name}.count`, count, 1);
  if (values.length === 0 || values.length % rows !== 0) {
    throw invalidArgument(`the length of ${name}.powers`, `a positive multiple of ${rows}`, values.length);
  }
  const terms = values.length / rows;
  return { knots, count, step: checkInteger(`${name}.step`, step), terms, powers: values, outside };
}

/**
 * The surface Σ coefficients[i][j] f_i(x) g_j(y), for your own functions f and g.
 *
 * @example
 * const hats = { breakPoints: [0, 1], count: 2, powers: [1, -1, 0, 1] }; // 1 - t and t
 * tensorSurface(hats, hats, [[0, 1], [2, 3]]).at(0.5, 0.5); // 1.5
 */
export function tensorSurface(
  x: PiecewiseBasis,
  y: PiecewiseBasis,
  coefficients: Matrix | Rows,
  options: { outside?: Outside } = {},
): TensorSurface {
  const outside = checkOutside(checkOptions(options, ['outside']).outside) ?? 'throw';
  const xBasis = checkBasis('x', x, outside);
  const yBasis = checkBasis('y', y, outside);
  const { rows, cols, data } = realMatrix('coefficients', coefficients);
  checkSameLength('the list of rows of coefficients', rows, 'the basis x', basisSize(xBasis));
  checkSameLength('each row of coefficients', cols, 'the basis y', basisSize(yBasis));
  return new ProductSurface(xBasis, yBasis, data.slice());
}

export function loadTensorSurface(fields: Record<string, unknown>): TensorSurface {
  const [x, y] = ['x', 'y'].map((name) => {
    const { breakPoints, count, step, powers, outside } = checkObject(name, fields[name]);
    const basis = {
      breakPoints: loadNumbers(`${name}.breakPoints`, breakPoints),
      count: count as number,
      step: checkInteger(`${name}.step`, step),
      powers: loadNumbers(`${name}.powers`, powers),
    };
    return checkBasis(name, basis, checkOutside(outside ?? null) as Outside);
  });
  return new ProductSurface(x, y, loadFinite('coefficients', fields.coefficients, basisSize(x) * basisSize(y)));
}
