import type { Complex } from '@num/core';
import { biasesOf, spectralScales, windowOf } from '../energies';
import { departures } from '../kinetic/distributions';
import { KineticSolver } from '../kinetic/solver';
import type { Network } from '../network';
import type { Job } from '../solver-options';
import { type Field, FieldReader, SINGULAR_NORM } from '../spectral/field';
import { Tracker } from '../spectral/tracker';
import { biasBreaks, spanTo, spectralBreaks } from '../transport/flows';
import { integrateBetween } from '../transport/sums';
import type { Method } from '../transport/supercurrent';
import { contourTerms, type Term } from './contour';
import { type GapGrid, peakIn } from './grid';
import { isBalanced } from './islands';

export interface Conditions {
  job: Job;
  method: Method;
  /** That of equilibrium, from which the terminals may depart. */
  temperature: number;
}

/** Adds u A + (v B)* to a point's entries, given a and b there. */
function addAmplitudes(sums: Float64Array, point: number, pair: Float64Array, u: Complex, v: Complex): void {
  const nr = 1 - (pair[0] * pair[2] - pair[1] * pair[3]);
  const ni = pair[0] * pair[3] + pair[1] * pair[2];
  const perNorm = 1 / Math.max(nr * nr + ni * ni, SINGULAR_NORM);
  const ar = (pair[0] * nr - pair[1] * ni) * perNorm;
  const ai = (pair[0] * ni + pair[1] * nr) * perNorm;
  const br = (pair[2] * nr - pair[3] * ni) * perNorm;
  const bi = (pair[2] * ni + pair[3] * nr) * perNorm;
  sums[2 * point] += u.re * ar - u.im * ai + v.re * br - v.im * bi;
  sums[2 * point + 1] += u.re * ai + u.im * ar - v.re * bi - v.im * br;
}

/** The right-hand side of the gap equation on a grid. */
export class GapEquation {
  readonly #terms: Term[];
  /** The last solution for each term, which is the guess for the next. */
  readonly #fields: Field[] = [];
  readonly #reader = new FieldReader();

  /** `size` is about that of the gaps that it will be given. */
  constructor(
    readonly grid: GapGrid,
    private readonly conditions: Conditions,
    readonly tolerance: number,
    size: number,
  ) {
    const { network, bulkGap } = grid.island;
    const finest = Math.sqrt(tolerance) * Math.min(size, spectralScales(network)[0]);
    const smoothAbove = 1.2 * Math.max(network.largestGap, bulkGap);
    this.#terms = contourTerms(grid.debye, { ...conditions, tolerance, finest, smoothAbove });
  }

  /** The gap that the Green functions of this gap give. */
  apply(gap: Float64Array): Float64Array {
    const { wires, positions, debye, coupling } = this.grid;
    const network = this.grid.networkWith(gap);
    const tracker = new Tracker(network, Math.max(this.tolerance / 10, 1e-11));
    const sums = new Float64Array(gap.length);
    this.#terms.forEach(({ energy, weight, debye: [least, most] }, k) => {
      this.#fields[k] = tracker.solve(energy, this.#fields[k]);
      const reader = this.#reader.use(this.#fields[k]);
      for (let p = 0; p < positions.length; p++) {
        if (debye[p] < least || debye[p] > most) continue;
        addAmplitudes(sums, p, reader.read(wires[p], positions[p]), weight, weight);
      }
      this.conditions.job.tick();
    });
    const { method, temperature } = this.conditions;
    const driven =
      method === 'matsubara' || isBalanced(network, temperature) ? undefined : this.#driven(network, gap, sums);
    return sums.map((sum, k) => coupling[k >> 1] * (sum + (driven?.[k] ?? 0)));
  }

  /** What the departure from equilibrium adds: an integral over the bias window. */
  #driven(network: Network, gap: Float64Array, equilibrium: Float64Array): Float64Array {
    const { wires, positions, debye } = this.grid;
    const { tolerance } = this;
    const { job, temperature } = this.conditions;
    const tracker = new Tracker(network, Math.max(tolerance / 10, 1e-11));
    const solver = new KineticSolver(tracker, (energy) => {
      const field = tracker.solve(energy);
      this.#reader.use(field);
      return field;
    });
    const biases = biasesOf(network.circuit);
    const terms = (energy: number): Float64Array => {
      const sums = new Float64Array(gap.length);
      solver.moveTo(energy);
      const solution = solver.solve([departures(energy, biases, temperature)]);
      for (let p = 0; p < positions.length; p++) {
        if (wires[p] !== wires[p - 1]) solution.select(0, wires[p]);
        if (energy > debye[p]) continue;
        const f = solution.read(positions[p]);
        const pair = this.#reader.read(wires[p], positions[p]);
        addAmplitudes(sums, p, pair, { re: f[0] - f[1], im: 0 }, { re: f[0] + f[1], im: 0 });
      }
      job.tick();
      return sums;
    };
    const steps = [...biases, { potential: 0, temperature }];
    const cutoffs = [...new Set(debye)];
    const top = Math.min(windowOf(steps, Math.log(20 / tolerance)), Math.max(...cutoffs));
    const points = spanTo(top, [...spectralBreaks(network, top), ...biasBreaks(steps), ...cutoffs]);
    const size = Math.max(peakIn(equilibrium), peakIn(gap));
    const [aim, limit] = [0.1, 1].map((share) => gap.map(() => share * tolerance * size));
    return integrateBetween(terms, points, { tolerance: tolerance / 10, aim, limit }).value;
  }
}

/** The largest change of the charge current along a wire. Its slope is 2σ Im(Δ* image) / λ. */
export function violationOf(grid: GapGrid, gap: Float64Array, image: Float64Array): number {
  const { wires, coupling, island } = grid;
  let [violation, current, least, most] = [0, 0, 0, 0];
  wires.forEach((wire, p) => {
    if (wire !== wires[p - 1]) [current, least, most] = [0, 0, 0];
    if (coupling[p] === 0) return;
    const { conductance, length } = island.network.circuit.wires[wire];
    const cross = gap[2 * p] * length * image[2 * p + 1] - gap[2 * p + 1] * length * image[2 * p];
    current += (2 * conductance * grid.share(p) * cross) / coupling[p];
    [least, most] = [Math.min(least, current), Math.max(most, current)];
    violation = Math.max(violation, most - least);
  });
  return violation;
}
