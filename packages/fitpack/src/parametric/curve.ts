import { type Matrix, NumError, type Position } from '@num/core';
import { checkPosition, checkSize, finiteVector, numberVector } from '@num/core/checks';
import { checkFormat, loadList, loadStored, type StoredJSON, showAs } from '@num/core/results';
import { describeSpline } from '../spline/describe';
import { figuresFrom, splineFrom } from '../stored/read';
import { figuresJSON, PARAMETRIC_FORMAT, SPLINE_FORMAT } from '../stored/write';
import type { BSpline, Figures } from '../types';
import { arcLength } from './arc-length';

/** A curve in any number of dimensions: a spline of the parameter u for each coordinate, all on the same knots. */
export interface ParametricSpline extends Figures {
  readonly domain: readonly [number, number];
  readonly components: readonly BSpline[];
  /** The u of each point that was fitted, in the order given. */
  readonly parameters: Float64Array;
  at(u: Position): Float64Array;
  /** A row for each u. */
  evaluate(us: ArrayLike<Position>): Matrix;
  derivative(order?: number): ParametricSpline;
  toJSON(): StoredJSON;
}

/** A ParametricSpline that can be integrated and measured, as all that this package returns can. */
export interface SplinePath extends ParametricSpline {
  derivative(order?: number): SplinePath;
  /** The integral of each coordinate over u. */
  integral(from: Position, to: Position): Float64Array;
  /**
   * The length along the curve, by default over the whole domain, and negative if `to` comes before `from`. Only a closed
   * curve goes on beyond its domain. O(knots).
   */
  arcLength(from?: Position, to?: Position): number;
}

export function parametricCurve<Fit extends Figures>(
  components: BSpline[],
  parameters: Float64Array,
  fit: Fit,
): SplinePath & Fit {
  const cols = components.length;
  const [start, end] = components[0].domain;
  const path: SplinePath & Fit = {
    ...fit,
    domain: [start, end],
    components: [...components],
    parameters,
    at: (u) => Float64Array.from(components, (component) => component.at(u)),
    evaluate: (us) => {
      const points = numberVector('us', us, checkPosition);
      const data = new Float64Array(checkSize('the result', points.length * cols));
      const column = new Float64Array(points.length);
      components.forEach((component, d) => {
        component.evaluate(points, column);
        for (let i = 0; i < column.length; i++) data[i * cols + d] = column[i];
      });
      return { rows: points.length, cols, data };
    },
    derivative: (order) =>
      parametricCurve(
        components.map((component) => component.derivative(order)),
        parameters,
        {},
      ),
    integral: (from, to) => Float64Array.from(components, (component) => component.integral(from, to)),
    arcLength: (from = start, to = end) => arcLength(components, checkPosition('from', from), checkPosition('to', to)),
    toJSON: () => ({
      ...PARAMETRIC_FORMAT,
      components: components.map((component) => component.toJSON()),
      parameters: Array.from(parameters),
      ...figuresJSON(fit),
    }),
  };
  return showAs(path, () => describeSpline(`Parametric spline in ${cols} dimensions,`, components[0], fit));
}

/** Loads what `JSON.stringify` made of a ParametricSpline. */
export function parametricSplineFromJSON(json: string | StoredJSON): SplinePath {
  return loadStored(PARAMETRIC_FORMAT, json, (fields) => {
    const parts = loadList('components', fields.components);
    const components = Array.from(parts, (part) => splineFrom(checkFormat(SPLINE_FORMAT, part)));
    const basisOf = ({ degree, periodic, knots }: BSpline): string => `${degree} ${periodic} ${knots}`;
    if (new Set(components.map(basisOf)).size !== 1) {
      throw new NumError('parse', 'components must be one or more splines with the same degree and knots');
    }
    const parameters = finiteVector('parameters', fields.parameters as number[]).slice();
    return parametricCurve(components, parameters, figuresFrom(fields));
  });
}
