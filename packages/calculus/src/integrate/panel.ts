import { hiddenAtEdge, hiddenAtSingularity } from './edges';
import { BadPoint, type Integrand } from './integrand';
import { NODES } from './kronrod';
import { undoRounding } from './rounding';
import { applyRule, type Estimate } from './rule';
import { jacobianAt, positionOf, type Stretch } from './stretch';

/** A stretch with the rule applied. */
export interface Panel {
  stretch: Stretch;
  /** One for each component. */
  estimates: Estimate[];
  /** f times the Jacobian: 21 for each component. */
  samples: number[];
  atCentre: number[];
  /** For a mapped stretch and each component: the plain rule's value, and how much each cut has changed the sum. */
  history: { value: number; changes: number[] }[] | undefined;
  /** How many cuts have led to it. */
  depth: number;
  /** Too narrow, or too far out, to cut. */
  isFinal: boolean;
}

/** Samples a stretch. Throws a BadPoint where f is not finite. */
export function samplePanel(f: Integrand, stretch: Stretch, depth = 0): Panel {
  const { start, end, atStart, atEnd } = stretch;
  const samples = [0.5, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0];
  const nodes = NODES;
  for (let i = 0; i < 21; i++) {
    const x = positionOf(stretch, nodes[i]);
    if (!f.write(x, samples, i, 21)) throw new BadPoint(x, Math.abs(end - start), samples.some(Number.isNaN));
  }
  const atCentre: number[] = [];
  for (let k = 10; k < samples.length; k += 21) atCentre.push(samples[k]);
  const edgeJacobian = jacobianAt(stretch, end);
  if (stretch.map === 'linear') for (let k = 0; k < samples.length; k++) samples[k] *= edgeJacobian;
  else {
    for (let i = 0; i < 21; i++) {
      const jacobian = jacobianAt(stretch, positionOf(stretch, nodes[i]));
      for (let k = i; k < samples.length; k += 21) samples[k] *= jacobian;
    }
  }
  undoRounding(stretch, samples);

  const estimates: Estimate[] = [];
  for (let c = 0; c < f.size; c++) {
    const first = 21 * c;
    const last = first + 20;
    const estimate = applyRule(samples, first);
    const roughness = estimate.error / estimate.mass;
    if (atStart) estimate.error += hiddenAtEdge(samples, first, 1, atStart[c] * edgeJacobian);
    else estimate.error += hiddenAtSingularity(samples, first, 1, roughness);
    if (atEnd) estimate.error += hiddenAtEdge(samples, last, -1, atEnd[c] * edgeJacobian);
    else estimate.error += hiddenAtSingularity(samples, last, -1, roughness);
    estimates.push(estimate);
  }
  return { stretch, estimates, samples, atCentre, history: undefined, depth, isFinal: false };
}
