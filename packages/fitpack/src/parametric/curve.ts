import { type Matrix, NumError } from '@num/core';
import { checkLength, checkSize, finiteVector, numberVector } from '@num/core/checks';
import type { StoredJSON } from '@num/interp';
import { checkFigures, fieldsIn, loading, splineFrom } from '../stored/read';
import { type Figures, PARAMETRIC_FORMAT, SPLINE_FORMAT, VERSION } from '../stored/write';
import type { BSpline, FitReport, PenaltyReport } from '../types';

/** A curve in any number of dimensions: a spline of the parameter u for each coordinate, all on the same knots. */
export interface ParametricSpline extends Partial<FitReport>, Partial<PenaltyReport> {
  readonly domain: readonly [number, number];
  readonly components: readonly BSpline[];
  /** The u of each point that was fitted, in the order given. */
  readonly parameters: Float64Array;
  at(u: number): Float64Array;
  /** A row for each u. */
  evaluate(us: ArrayLike<number>): Matrix;
  derivative(order?: number): ParametricSpline;
  toJSON(): StoredJSON;
}

export function parametricCurve<Fit extends Figures>(
  components: BSpline[],
  parameters: Float64Array,
  fit: Fit,
): ParametricSpline & Fit {
  const cols = components.length;
  return {
    ...fit,
    domain: components[0].domain,
    components,
    parameters,
    at: (u) => Float64Array.from(components, (component) => component.at(u)),
    evaluate: (us) => {
      const points = numberVector('us', us);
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
    toJSON: () => ({
      format: PARAMETRIC_FORMAT,
      version: VERSION,
      components: components.map((component) => component.toJSON()),
      parameters: Array.from(parameters),
      fit: { ...fit },
    }),
  };
}

/** Loads what `JSON.stringify` made of a ParametricSpline. */
export function parametricSplineFromJSON(json: string | StoredJSON): ParametricSpline {
  return loading(() => {
    const fields = fieldsIn(PARAMETRIC_FORMAT, json);
    checkLength('components', fields.components);
    const components = Array.from(fields.components as unknown[], (part) => splineFrom(fieldsIn(SPLINE_FORMAT, part)));
    const basisOf = ({ degree, periodic, knots }: BSpline): string => `${degree} ${periodic} ${knots}`;
    if (new Set(components.map(basisOf)).size !== 1) {
      throw new NumError('parse', 'components must be one or more splines with the same degree and knots');
    }
    const parameters = finiteVector('parameters', fields.parameters as number[]).slice();
    return parametricCurve(components, parameters, checkFigures(fields.fit));
  });
}
