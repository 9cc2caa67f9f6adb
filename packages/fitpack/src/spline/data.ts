import { NumError, type Outside } from '@num/core';
import { checkFlag, checkInteger, checkOutside, finiteVector, invalidArgument, overflowed } from '@num/core/checks';

/** All that defines a spline. */
export interface SplineData {
  knots: Float64Array;
  coefficients: Float64Array;
  degree: number;
  periodic: boolean;
  outside?: Outside;
}

/** The polynomial pieces lose up to half a digit for each degree. */
const HIGHEST_DEGREE = 20;

/** Checks and copies what a user or a file gives. */
export function checkSplineData(given: { [Key in keyof SplineData]?: unknown }): SplineData {
  const degree = checkInteger('degree', given.degree);
  if (degree > HIGHEST_DEGREE) throw new NumError('limit', `degree is ${degree}, but the limit is ${HIGHEST_DEGREE}`);
  // Adding 0 turns -0, which JSON cannot hold, into 0.
  const knots = finiteVector('knots', given.knots as number[]).map((knot) => knot + 0);
  const coefficients = finiteVector('coefficients', given.coefficients as number[]).map((value) => value + 0);
  const count = knots.length - degree - 1;
  if (count <= degree) {
    throw invalidArgument('the number of knots', `at least ${2 * degree + 2} for degree ${degree}`, knots.length);
  }
  const descent = knots.findIndex((knot, j) => knot < knots[j - 1]);
  if (descent > 0) {
    throw invalidArgument(`knots[${descent}]`, `at least the knot before, ${knots[descent - 1]}`, knots[descent]);
  }
  if (knots[count] === knots[degree]) {
    throw invalidArgument(`knots[${count}]`, `above knots[${degree}], where the domain starts`, knots[count]);
  }
  if (coefficients.length !== count) {
    const expected = `${count} for ${knots.length} knots and degree ${degree}`;
    throw invalidArgument('the number of coefficients', expected, coefficients.length);
  }
  const periodic = checkFlag('periodic', given.periodic, false);
  return { knots, coefficients, degree, periodic, outside: checkOutside(given.outside) };
}

export function splineOverflowed(): NumError {
  return overflowed('the spline', 'rescale x or y');
}
