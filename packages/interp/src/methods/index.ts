import type { Shape } from '../curve/shape';
import type { Knots } from '../knots';
import { hermiteCurve, type SlopeRule } from '../piecewise/hermite';
import { BarycentricPolynomial } from '../polynomial/barycentric';
import { nodesAt } from '../polynomial/nodes';
import type { Boundary, Method } from '../types';
import { akimaSlopes } from './akima';
import { catmullRomSlopes } from './catmull-rom';
import { linearCurve } from './linear';
import { makimaSlopes } from './makima';
import { pchipSlopes } from './pchip';
import { periodicSplineSlopes, splineSlopes } from './spline';
import { steffenSlopes } from './steffen';
import { midpointKnots, nextCurve, previousCurve } from './steps';

/** Does the work that depends on x alone once, for every component of y to share. */
type Builder = (knots: Knots, boundary?: Boundary) => (y: Float64Array) => Shape;

function cubics(knots: Knots, rule: SlopeRule, continuity = 1): (y: Float64Array) => Shape {
  return (y) => hermiteCurve(knots, y, rule, continuity);
}

export const METHODS: Record<Method, Builder> = {
  nearest: (knots) => nextCurve.bind(undefined, midpointKnots(knots)),
  previous: (knots) => (y) => previousCurve(knots, y),
  next: (knots) => (y) => nextCurve(knots, y),
  linear: (knots) => (y) => linearCurve(knots, y),
  polynomial: (knots) => {
    const nodes = nodesAt(knots);
    return (y) => new BarycentricPolynomial(nodes, y.slice());
  },
  cubic: (knots, boundary = 'natural') =>
    cubics(knots, boundary === 'periodic' ? periodicSplineSlopes : (...data) => splineSlopes(...data, boundary), 2),
  akima: (knots, boundary) => cubics(knots, (_, secants) => akimaSlopes(secants, boundary === 'periodic')),
  makima: (knots) => cubics(knots, makimaSlopes),
  pchip: (knots) => cubics(knots, pchipSlopes),
  steffen: (knots) => cubics(knots, steffenSlopes),
  'catmull-rom': (knots) => cubics(knots, catmullRomSlopes),
};
