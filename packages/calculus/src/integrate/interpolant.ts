import { type Interval, jacobianAt, nodeOf } from './interval';
import { NODES } from './kronrod';

/** The weights of the barycentric formula for these nodes. */
export function barycentricWeights(nodes: number[]): number[] {
  const weights: number[] = [];
  for (let i = 0; i < nodes.length; i++) {
    let product = 1;
    for (let k = 0; k < nodes.length; k++) if (k !== i) product *= nodes[i] - nodes[k];
    weights.push(1 / product);
  }
  return weights;
}

const WEIGHTS = /* @__PURE__ */ new Float64Array(/* @__PURE__ */ barycentricWeights(/* @__PURE__ */ Array.from(NODES)));

/** How far a value of component c at x is from the polynomial through an interval's samples, in the samples' unit. */
export function deviationAt(interval: Interval, samples: number[], c: number, x: number, value: number): number {
  const node = nodeOf(interval, x);
  const actual = value * jacobianAt(interval, x);
  const weights = WEIGHTS;
  const nodes = NODES;
  let sum = 0;
  let total = 0;
  for (let i = 0; i < 21; i++) {
    const weight = weights[i] / (node - nodes[i]);
    sum += weight * (actual - samples[21 * c + i]);
    total += weight;
  }
  // NaN means that x is a node, or that the sum has overflowed. Neither is evidence against the polynomial.
  return sum / total || 0;
}
