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
import { periodicRule } from './periodic';
import { periodicSplineSlopes, splineSlopes } from './spline';
import { steffenSlopes } from './steffen';
import { midpointKnots, nextCurve, previousCurve } from './steps';

/** Does the work that depends on x alone once, for every component of y to share. */
type Builder = (knots: Knots, boundary?: Boundary) => (y: Float64Array) => Shape;

/** A method whose slopes come from the neighbouring secants alone. */
function local(rule: SlopeRule): Builder {
  return (knots, boundary) => (y) => hermiteCurve(knots, y, boundary === 'periodic' ? periodicRule(rule) : rule, 1);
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
  cubic: (knots, boundary = 'natural') => {
    const rule: SlopeRule =
      boundary === 'periodic' ? periodicSplineSlopes : (...data) => splineSlopes(...data, boundary);
    return (y) => hermiteCurve(knots, y, rule, 2);
  },
  akima: /* @__PURE__ */ local(akimaSlopes),
  makima: /* @__PURE__ */ local(makimaSlopes),
  pchip: /* @__PURE__ */ local(pchipSlopes),
  steffen: /* @__PURE__ */ local(steffenSlopes),
  'catmull-rom': /* @__PURE__ */ local(catmullRomSlopes),
};
