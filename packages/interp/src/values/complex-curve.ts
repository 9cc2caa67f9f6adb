import type { Complex, ComplexVector, Position, XValues, YValues } from '@num/core';
import { checkArray, checkLength, checkNumber, checkPosition, checkSameLength, numberVector } from '@num/core/checks';
import { showAs } from '@num/core/results';
import { load } from '../load';
import { stored } from '../stored';
import type { Interpolant, InterpolateOptions, StoredJSON } from '../types';
import { interpolateComponents, loadComponents } from './components';

/** A complex-valued curve: the real and imaginary parts, interpolated separately. */
export interface ComplexCurve {
  readonly domain: readonly [number, number];
  readonly re: Interpolant;
  readonly im: Interpolant;
  at(x: Position): Complex;
  evaluate(xs: ArrayLike<Position>): ComplexVector;
  derivative(order?: number): ComplexCurve;
  antiderivative(): ComplexCurve;
  integral(from: Position, to: Position): Complex;
  toJSON(): StoredJSON;
}

function complexCurve(re: Interpolant, im: Interpolant): ComplexCurve {
  const curve: ComplexCurve = {
    domain: re.domain,
    re,
    im,
    at: (x) => ({ re: re.at(x), im: im.at(x) }),
    evaluate: (xs) => {
      const points = numberVector('xs', xs, checkPosition);
      return { re: re.evaluate(points), im: im.evaluate(points) };
    },
    derivative: (order) => complexCurve(re.derivative(order), im.derivative(order)),
    antiderivative: () => complexCurve(re.antiderivative(), im.antiderivative()),
    integral: (from, to) => ({ re: re.integral(from, to), im: im.integral(from, to) }),
    toJSON: () => stored('complex-curve', { re: re.toJSON(), im: im.toJSON() }),
  };
  return showAs(curve, () => `Complex curve from ${re.domain.join(' to ')}`);
}

/**
 * `interpolate` for complex y, given as two arrays of parts or as an array of complex numbers.
 *
 * @example
 * interpolateComplex([0, 1], { re: [0, 2], im: [4, 0] }).at(0.5); // { re: 1, im: 2 }
 */
export function interpolateComplex(
  x: XValues,
  y: { re: YValues; im: YValues } | ArrayLike<Complex | null | undefined>,
  options: InterpolateOptions = {},
): ComplexCurve {
  checkArray('y', y as ComplexVector);
  if ('length' in y) checkSameLength('x', checkLength('x', x), 'y', y.length);
  const partOf = (part: 're' | 'im'): YValues =>
    'length' in y
      ? Float64Array.from(y, (z, i) => (z == null ? NaN : checkNumber(`y[${i}].${part}`, z[part])))
      : y[part];
  const [re, im] = interpolateComponents(x, { 'y.re': partOf('re'), 'y.im': partOf('im') }, options, true);
  return complexCurve(re, im);
}

/** Loads what `JSON.stringify` made of a ComplexCurve. */
export function complexCurveFromJSON(json: string | StoredJSON): ComplexCurve {
  return load('complex-curve', json, (fields) => {
    const [re, im] = loadComponents([fields.re, fields.im]);
    return complexCurve(re, im);
  });
}
