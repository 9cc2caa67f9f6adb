import { dot, euclideanNorm, largestMagnitude } from '@num/core/numerics';
import { leastSquares } from '@num/linalg';
import { over, plus } from '../vectors';

/** Turns the residual g(x) - x into a step, from what it has seen of earlier steps. */
export interface Accelerator {
  /** Takes in that `step` changed the residual by `change`. */
  learn(step: number[], change: number[]): void;
  stepFor(residual: number[]): number[];
}

/** The fraction of a residual change that must be new, for the older ones to be kept beside it. */
const INDEPENDENCE = 1e-6;

/**
 * Anderson mixing (Anderson 1965; Walker and Ni 2011): the combination of the latest steps that would have left the
 * least residual, and a plain step from there. O(n memory²).
 */
function anderson(relaxation: number, memory: number): Accelerator {
  let history: { step: number[]; change: number[] }[] = [];
  return {
    learn(step, change) {
      const length = euclideanNorm(change);
      if (length === 0) history = [];
      else history.unshift({ step: over(step, length), change: over(change, length) });
      // Newest first, and only as far back as each adds a direction: older slopes are the less true ones.
      const basis: number[][] = [];
      for (const entry of history.slice(0, memory)) {
        const fresh = basis.reduce((rest, unit) => plus(rest, -dot(rest, unit), unit), entry.change);
        if (euclideanNorm(fresh) < INDEPENDENCE) break;
        basis.push(over(fresh, euclideanNorm(fresh)));
      }
      history.length = Math.min(basis.length, step.length);
    },
    stepFor(residual) {
      const plain = over(residual, 1 / relaxation);
      const [rows, cols, size] = [residual.length, history.length, largestMagnitude(residual)];
      if (cols === 0 || size === 0) return plain;
      const data = new Float64Array(rows * cols);
      for (let k = 0; k < cols; k++) for (let i = 0; i < rows; i++) data[i * cols + k] = history[k].change[i];
      return leastSquares({ rows, cols, data }, over(residual, size)).reduce(
        (sum, fraction, k) => plus(sum, -fraction * size, plus(history[k].step, relaxation, history[k].change)),
        plain,
      );
    },
  };
}

/**
 * Broyden's first method (1965), with the inverse Jacobian kept as a product of rank-one factors, which are dropped
 * when there are `memory` of them. O(n memory).
 */
function broyden(relaxation: number, memory: number): Accelerator {
  let factors: { along: number[]; correction: number[] }[] = [];
  const stepFor = (residual: number[]): number[] =>
    factors.reduce(
      (step, { along, correction }) => plus(step, dot(along, step), correction),
      over(residual, 1 / relaxation),
    );
  return {
    learn(step, change) {
      if (factors.length === memory) factors = [];
      const along = over(step, euclideanNorm(step));
      const image = stepFor(change);
      const overlap = dot(along, image);
      if (Math.abs(overlap) > INDEPENDENCE * euclideanNorm(image)) {
        factors.push({ along, correction: over(plus(step, 1, image), -overlap) });
      } else factors = [];
    },
    stepFor,
  };
}

function plain(relaxation: number): Accelerator {
  return { learn() {}, stepFor: (residual) => over(residual, 1 / relaxation) };
}

export const ACCELERATORS = { anderson, broyden, plain };
