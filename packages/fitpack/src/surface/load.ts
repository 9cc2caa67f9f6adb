import type { Outside } from '@num/core';
import { checkFinite, checkInteger, checkObject, checkOutside, invalidArgument } from '@num/core/checks';
import { loadFinite, loadList, loadNumbers, loadStored, type StoredJSON } from '@num/core/results';
import type { SplineSpace } from '../basis/space';
import { checkFitDegree } from '../data/read';
import { outliersOf } from '../fit/solution';
import { spaceOn } from './knots';
import { forBoth } from './solution';
import { SplineSurface, SURFACE_FORMAT } from './spline-surface';
import type { SurfaceFit, SurfaceReport } from './types';

function loadSpace(name: string, list: unknown, givenDegree: unknown): SplineSpace {
  const degree = checkFitDegree(checkInteger('degree', givenDegree));
  const knots = loadFinite(name, list);
  const extent = { start: knots[0], end: knots[knots.length - 1], periodic: false };
  const space = spaceOn(`the interior ${name}`, extent, knots.subarray(degree + 1, -degree - 1), degree);
  if (space.knots.length === knots.length && space.knots.every((knot, i) => knot === knots[i])) return space;
  throw invalidArgument(name, `a list that starts and ends with ${degree + 1} equal knots`, list);
}

function loadReport(fit: Record<string, unknown>): SurfaceReport {
  const figure = (name: string): number => checkFinite(`fit.${name}`, fit[name]);
  const omitted = loadList('fit.omitted', fit.omitted).map((index) => checkInteger('each of fit.omitted', index));
  const lambda = fit.lambda === undefined ? undefined : loadFinite('fit.lambda', fit.lambda, 2);
  const robustWeights =
    fit.robustWeights === undefined ? undefined : loadNumbers('fit.robustWeights', fit.robustWeights);
  const gaps = new Set(omitted);
  for (const [i, weight] of robustWeights?.entries() ?? [])
    if (!gaps.has(i)) checkFinite(`fit.robustWeights[${i}]`, weight);
  return {
    residual: figure('residual'),
    omitted,
    ...(lambda && {
      lambda: [lambda[0], lambda[1]],
      degreesOfFreedom: figure('degreesOfFreedom'),
      noise: figure('noise'),
    }),
    ...(robustWeights && { robustWeights, outliers: outliersOf(robustWeights) }),
  };
}

/**
 * Loads a fitted surface from JSON text, or from its parsed form. It gives the same bits as the surface that was saved.
 *
 * @example
 * const saved = JSON.stringify(smoothingGrid([0, 1], [0, 1], [[0, 1], [2, 3]], { degree: 1, smoothing: 0 }));
 * surfaceFromJSON(saved).at(0.5, 0.5); // 1.5
 */
export function surfaceFromJSON(json: string | StoredJSON): SurfaceFit {
  return loadStored(SURFACE_FORMAT, json, (fields) => {
    const [degree, knots] = ['degree', 'knots'].map((name) => loadList(name, fields[name], 2));
    const spaces = forBoth((k) => loadSpace(`knots[${k}]`, knots[k], degree[k]));
    const coefficients = loadNumbers('coefficients', fields.coefficients, spaces[0].size * spaces[1].size);
    const surface = new SplineSurface(spaces, coefficients, checkOutside(fields.outside ?? null) as Outside);
    return Object.assign(surface, loadReport(checkObject('fit', fields.fit)));
  });
}
