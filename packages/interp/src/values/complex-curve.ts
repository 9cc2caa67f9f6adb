import type { Complex, ComplexVector, ComplexVectorLike } from '@num/core';
import { checkArray, checkFinite, finiteVector, numberVector } from '@num/core/checks';
import { load } from '../load';
import { stored } from '../stored';
import type { Interpolant, InterpolateOptions, StoredJSON } from '../types';
import { loadComponents, sharedBuilder } from './components';

/** A complex-valued curve: the real and imaginary parts, interpolated separately. */
export interface ComplexCurve {
  readonly domain: readonly [number, number];
  readonly re: Interpolant;
  readonly im: Interpolant;
  at(x: number): Complex;
  evaluate(xs: ArrayLike<number>): ComplexVector;
  derivative(order?: number): ComplexCurve;
  antiderivative(): ComplexCurve;
  integral(from: number, to: number): Complex;
  toJSON(): StoredJSON;
}

function complexCurve(re: Interpolant, im: Interpolant): ComplexCurve {
  return {
    domain: re.domain,
    re,
    im,
    at: (x) => ({ re: re.at(x), im: im.at(x) }),
    evaluate: (xs) => {
      const points = numberVector('xs', xs);
      return { re: re.evaluate(points), im: im.evaluate(points) };
    },
    derivative: (order) => complexCurve(re.derivative(order), im.derivative(order)),
    antiderivative: () => complexCurve(re.antiderivative(), im.antiderivative()),
    integral: (from, to) => ({ re: re.integral(from, to), im: im.integral(from, to) }),
    toJSON: () => stored('complex-curve', { re: re.toJSON(), im: im.toJSON() }),
  };
}

/**
 * `interpolate` for complex y, given as two arrays of parts or as an array of complex numbers.
 *
 * @example
 * interpolateComplex([0, 1], { re: [0, 2], im: [4, 0] }).at(0.5); // { re: 1, im: 2 }
 */
export function interpolateComplex(
  x: ArrayLike<number>,
  y: ComplexVectorLike | ArrayLike<Complex>,
  options: InterpolateOptions = {},
): ComplexCurve {
  const build = sharedBuilder(x, options);
  checkArray('y', y as ComplexVectorLike);
  const [re, im] = (['re', 'im'] as const).map((part) =>
    'length' in y
      ? Float64Array.from(y, (z, i) => checkFinite(`y[${i}].${part}`, z?.[part]))
      : finiteVector(`y.${part}`, y[part]),
  );
  return complexCurve(build('y.re', re, im), build('y.im', im, re));
}

/** Loads what `JSON.stringify` made of a ComplexCurve. */
export function complexCurveFromJSON(json: string | StoredJSON): ComplexCurve {
  return load('complex-curve', json, (fields) => {
    const [re, im] = loadComponents([fields.re, fields.im]);
    return complexCurve(re, im);
  });
}
