// Orthogonal distance regression (Boggs, Byrd and Schnabel 1987), with each point's shift in x solved for on its own.
// What is left is least squares in the distances, at O(n) a step. A distance is stationary in the shift, so its
// derivative by a parameter is that of the model at the foot, times the cosine of the curve's angle there.

/** The point of a curve that is nearest to a reading, with x stretched so that its error equals that of y. */
export interface Foot {
  x: number;
  y: number;
  /** In units of y, and positive above the curve. */
  distance: number;
  cosine: number;
}

/** The step of the differences in x, over sigmaX. A curve that bends on so short a scale cannot be fitted anyway. */
const DIFFERENCE_STEP = 1e-3;
/** The error of a distance is about the square of this relative error of its foot. */
const TOLERANCE = 1e-7;
const MOST_STEPS = 50;

/** By Newton's method from the reading's own x, with steps halved until they come nearer. */
export function nearestOnCurve(
  curve: (x: number) => number,
  x: number,
  y: number,
  errorX: number,
  errorY: number,
): Foot {
  const stretch = errorY / errorX;
  let foot = x;
  let value = curve(x);
  let distance = Math.abs(y - value);
  if (!(stretch < Infinity && distance < Infinity)) return { x, y: value, distance: y - value, cosine: 1 };
  for (let steps = 0; ; steps++) {
    const h = foot + Math.max(DIFFERENCE_STEP * errorX, 2 * Number.EPSILON * Math.abs(foot)) - foot;
    const ahead = (curve(foot + h) - value) / (h * stretch);
    const behind = (value - curve(foot - h)) / (h * stretch);
    // At the edge of the model's domain, one side has to do.
    const slope = Number.isFinite(ahead + behind) ? (ahead + behind) / 2 : ([ahead, behind].find(Number.isFinite) ?? 0);
    const across = (foot - x) * stretch;
    const up = y - value;
    const gaussNewton = 1 + slope * slope;
    const newton = gaussNewton - (up * (ahead - behind)) / (h * stretch);
    const cosine = 1 / Math.sqrt(gaussNewton);
    // Near the centre of curvature, and beyond it, Newton's step is far too long or leads uphill.
    const hessian = newton > gaussNewton / 10 && newton < Infinity ? newton : gaussNewton;
    let step = (up * slope - across) / hessian / stretch;
    const shortest = Math.max((TOLERANCE * distance * cosine) / stretch, Number.EPSILON * Math.abs(foot));
    // The distance from the tangent does not feel the rounding of the foot, which at timestamps is coarse.
    const fromTangent = (up + slope * across) * cosine;
    if (!(Math.abs(step) > shortest)) return { x: foot, y: value, distance: fromTangent, cosine };
    for (; ; step /= 2) {
      if (!(Math.abs(step) > shortest && Number.isFinite(step)) || steps === MOST_STEPS) {
        return { x: foot, y: value, distance: fromTangent < 0 ? -distance : distance, cosine };
      }
      const next = curve(foot + step);
      const nextDistance = Math.hypot(y - next, (foot + step - x) * stretch);
      if (!(nextDistance < distance)) continue;
      foot += step;
      value = next;
      distance = nextDistance;
      break;
    }
  }
}
