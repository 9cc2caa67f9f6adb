import { hiddenAtEdge, hiddenAtSingularity } from './endpoint-errors';
import { BadPoint, type Integrand, type KnownPoint } from './integrand';
import { type Interval, jacobianAt, linear, positionOf } from './interval';
import { NODES } from './kronrod';
import { undoRounding } from './rounding';
import { applyRule, type Estimate } from './rule';

/** A interval with the rule applied. */
export interface Panel {
  interval: Interval;
  /** One for each component. */
  estimates: Estimate[];
  /** f times the Jacobian: 21 for each component. */
  samples: number[];
  /** f itself, in the same order. */
  values: number[];
  /** Samples of earlier panels that the polynomial through this one's does not explain. */
  unexplained: KnownPoint[];
  /** For a mapped interval and each component: the record of the cuts that led to it. */
  history: CutHistory[] | undefined;
  /** How many cuts have led to it. */
  depth: number;
  /** Too narrow, or too far out, to cut. */
  isFinal: boolean;
  /** Whether its ends have been probed for what the nodes miss. */
  isProbed: boolean;
}

export interface CutHistory {
  /** The plain rule's value. */
  value: number;
  /** How much each cut has changed the sum. */
  changes: number[];
  /** The integral over each part that was cut off. */
  parts: number[];
}

/** The components of f at node i. */
export function valuesAt({ values }: Panel, i: number): number[] {
  const components = [values[i]];
  for (let k = i + 21; k < values.length; k += 21) components.push(values[k]);
  return components;
}

/** Samples an interval. Throws a BadPoint where f is not finite. */
export function samplePanel(f: Integrand, interval: Interval, depth = 0): Panel {
  const { start, end, atStart, atEnd } = interval;
  const samples = [0.5, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0];
  const nodes = NODES;
  for (let i = 0; i < 21; i++) {
    const x = positionOf(interval, nodes[i]);
    if (!f.write(x, samples, i, 21)) throw new BadPoint(x, Math.abs(end - start), samples.some(Number.isNaN));
  }
  const values = samples.slice();
  const edgeJacobian = jacobianAt(interval, end);
  if (interval.map === 'linear') for (let k = 0; k < samples.length; k++) samples[k] *= edgeJacobian;
  else {
    for (let i = 0; i < 21; i++) {
      const jacobian = jacobianAt(interval, positionOf(interval, nodes[i]));
      for (let k = i; k < samples.length; k += 21) samples[k] *= jacobian;
    }
  }
  undoRounding(interval, samples);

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
  return {
    interval,
    estimates,
    samples,
    values,
    unexplained: [],
    history: undefined,
    depth,
    isFinal: false,
    isProbed: false,
  };
}

/** Whether one panel is enough, to this tolerance, for the octave that starts at this distance. */
export function resolvesOctave(f: Integrand, origin: number, distance: number, tolerance: number): boolean {
  const { estimates } = samplePanel(f, linear(origin + distance, origin + 2 * distance));
  return estimates.every(({ error, mass }) => error <= tolerance * mass);
}
