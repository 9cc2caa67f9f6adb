import { NODES, TO_EDGE } from './kronrod';

// Each function reads the samples of one component from an edge inwards: g[first], g[first + step] and so on.

/** What may hide between the outermost node and an edge where the integrand is known: a jump, or the foot of a peak. */
export function hiddenAtEdge(g: number[], first: number, step: number, edgeValue: number): number {
  const toEdge = TO_EDGE;
  let predicted = 0;
  for (let i = 0; i < 21; i++) predicted += toEdge[i] * g[first + step * i];
  return Math.abs(predicted - edgeValue) * (1 + NODES[0]);
}

/** Whether the samples climb like a constant plus 1 / distance, whose differences have the ratios 8.0, 3.5 and 2.4. */
function climbsLikePole(g: number[], first: number, step: number): boolean {
  const rise = (i: number): number => g[first + step * i] - g[first + step * (i + 1)];
  const isVisible = Math.abs(rise(0)) > 1e-7 * Math.abs(g[first]);
  return isVisible && rise(0) / rise(1) > 7.99 && rise(1) / rise(2) > 3.4 && rise(2) / rise(3) > 2.3;
}

/** The same for an edge that is never sampled: the mass of the power law that the outermost nodes climb, if they do. */
export function hiddenAtSingularity(g: number[], first: number, step: number, roughness: number): number {
  if (roughness > 1e-9 && climbsLikePole(g, first, step)) return Infinity;
  const growth = g[first] / g[first + step];
  if (!(roughness > 1e-3 && growth > 2 && g[first + step] / g[first + 2 * step] > 1)) return 0;
  const gap = 1 + NODES[0];
  const exponent = Math.log(growth) / Math.log((1 + NODES[1]) / gap);
  return exponent < 1 ? (3 * Math.abs(g[first]) * gap) / (1 - exponent) : Infinity;
}

function fourthDifference(g: number[], first: number, step: number, from: number): number {
  let difference = 0;
  for (let i = from; i < from + 5; i++) {
    let product = 1;
    for (let k = from; k < from + 5; k++) if (k !== i) product *= NODES[i] - NODES[k];
    difference += g[first + step * i] / product;
  }
  return Math.abs(difference);
}

/** Whether the fourth derivative shoots up towards an edge. */
export function looksSingular(g: number[], first: number, step: number): boolean {
  const middle = fourthDifference(g, first, step, 2);
  return fourthDifference(g, first, step, 0) > 5 * middle && middle > 2 * fourthDifference(g, first, step, 4);
}
