import { type Complex, complexMultiply, complexTanh } from '@num/core';
import { largestMagnitude } from '@num/core/numerics';
import { isCoupled } from '../circuit/define';
import { peakOf } from '../circuit/profile';
import type { Wire } from '../circuit/types';
import { geometricSteps, spectralScales } from '../energies';
import { FieldCoefficients } from '../kinetic/source';
import { checkReach, MAX_THOULESS, type Network } from '../network';
import type { Job } from '../solver-options';
import type { Field } from '../spectral/field';
import { ROW_SIZE } from '../spectral/layout';
import { Tracker } from '../spectral/tracker';
import { weakestLink } from './noise';
import type { Probe } from './probes';
import {
  type Accuracy,
  addTotals,
  integrateBetween,
  integrateTail,
  matsubaraSum,
  type Terms,
  type Totals,
  zeroTotals,
} from './sums';

export type Method = 'matsubara' | 'real-time';

/** a and b keep their relative accuracy down to this fraction of their largest value, and so a current to its square. */
const DEPTH = 1e-7;

/** Where sums and integrals stop: the largest Debye energy of the wires that have a coupling, if any do. */
export function cutoffOf({ circuit }: Network): number {
  return Math.max(0, ...circuit.wires.filter(isCoupled).map(({ debye }) => peakOf(debye))) || Infinity;
}

/** Solutions that feed an integral are tighter than it, so that their errors do not look like structure. */
export function innerTolerance({ tolerance }: Job): number {
  return Math.max(tolerance / 100, 1e-11);
}

function hasPhaseDifference({ circuit: { nodes, wires }, largestGap }: Network): boolean {
  const parts = [...nodes, ...wires].filter((part) => part.type === 'superconductor') as Pick<Wire, 'gap' | 'phase'>[];
  const differs = ({ gap, phase }: (typeof parts)[0]): boolean =>
    typeof phase !== 'number' || phase !== parts[0].phase || (typeof gap !== 'number' && 're' in gap);
  return largestGap > 0 && (parts.some(differs) || wires.some(({ phaseJump }) => phaseJump !== 0));
}

/** The real part of σ jE times a factor at each probe, and the largest size of the products whose difference that is. */
export type CurrentReader = (
  field: Field,
  energy: Complex,
  factor: Complex,
) => { currents: Float64Array; products: number };

function circuitReader(network: Network, probes: Probe[]): CurrentReader {
  const reader = new FieldCoefficients(network);
  return (field, energy, factor) => {
    reader.use(field);
    let largest = 0;
    const currents = Float64Array.from(probes, ({ wire, position, conductance, length }) => {
      const { gapAt, thouless } = network.branches[wire];
      const u = reader.riccatiAt(wire, gapAt ? position : 0.5);
      const rate = 1 + Math.sqrt(energy.im / thouless);
      let products = 0;
      for (let k = 0; k < u.length; k++) products += u[k] * u[k] * (k < ROW_SIZE ? rate : 1 / rate);
      largest = Math.max(largest, (products * conductance) / length);
      return (complexMultiply(reader.current(wire, position), factor).re * conductance) / length;
    });
    return { currents, products: largest };
  };
}

/** σ jE at each probe, off the real axis, with sums and integrals of it. */
class SpectralCurrents {
  readonly #tracker: Tracker;
  readonly #known = new Map<number, Float64Array>();
  /** Beyond this energy only the asymptotic tail is left, or no mesh could resolve more. */
  readonly farthest: number;
  /** The size of the products whose difference is the last σ jE, in the wire where they are largest. */
  #products = 0;

  constructor(
    private readonly network: Network,
    private readonly job: Job,
    private readonly probes: Probe[],
    private readonly read: CurrentReader,
  ) {
    this.#tracker = new Tracker(network, innerTolerance(job), DEPTH, job.miss);
    this.farthest = 1e3 * MAX_THOULESS * Math.min(...network.branches.map(({ thouless }) => thouless));
  }

  /** The real part of σ jE times a factor. */
  at(energy: Complex, factor: Complex): Float64Array {
    const { currents, products } = this.read(this.#tracker.solve(energy), energy, factor);
    this.#products = products;
    this.job.tick();
    return currents;
  }

  readonly onAxis: Terms = (frequency) => {
    const terms = this.#known.get(frequency) ?? this.at({ re: 0, im: frequency }, { re: 1, im: 0 });
    this.#known.set(frequency, terms);
    return terms;
  };

  /** From a rough sum over the frequencies from `first` to `last`. */
  accuracy(first: number, last: number): Accuracy {
    const { branches, circuit } = this.network;
    let size = 0;
    let products = 0;
    for (const frequency of [first, ...geometricSteps(4 * first, last, 4)].reverse()) {
      size += frequency * largestMagnitude(this.onAxis(frequency));
      products += frequency * this.#products;
    }
    const { tolerance } = this.job;
    // Currents that cancel by symmetry leave noise, of which a barrier lets through only its part.
    const noise = products * Math.max(1e-3 * tolerance * weakestLink(this.network), 1e-15);
    // Where the gap varies, the spectral error stays in the products at every frequency.
    const aim = Float64Array.from(this.probes, ({ wire }) => {
      const { gap, phase } = circuit.wires[wire];
      const isVarying = branches[wire].gapAt && (typeof gap !== 'number' || typeof phase !== 'number');
      return Math.max(0.03 * tolerance * size, isVarying ? 0.1 * tolerance * products : noise);
    });
    return {
      tolerance: tolerance / 4,
      aim,
      limit: aim.map(() => tolerance * Math.max(size, products)),
      onMiss: this.job.miss,
    };
  }

  /** The integral of terms that have structure only between `low` and `high`. */
  integral(terms: Terms, from: number, to: number, [low, high]: number[], accuracy: Accuracy): Totals {
    const joint = to < Infinity ? to : Math.max(from, 4 * high);
    const points = [from, ...geometricSteps(Math.max(low, 8 * from), joint, 8), joint];
    const totals = joint > from ? integrateBetween(terms, points, accuracy) : zeroTotals(accuracy.aim.length);
    return to < Infinity ? totals : addTotals(totals, integrateTail(terms, joint, this.farthest, accuracy));
  }
}

/** The charge current at each probe in equilibrium. The methods differ only in how a Debye energy cuts them off. */
export function supercurrents(
  network: Network,
  job: Job,
  temperature: number,
  probes: Probe[],
  method: Method,
): Totals {
  if (!hasPhaseDifference(network)) return zeroTotals(probes.length);
  return sumCurrents(network, job, temperature, probes, method, circuitReader(network, probes));
}

/** The equilibrium currents of any model, whose spectral currents `read` gives. */
export function sumCurrents(
  network: Network,
  job: Job,
  temperature: number,
  probes: Probe[],
  method: Method,
  read: CurrentReader,
): Totals {
  const count = probes.length;
  const cutoff = cutoffOf(network);
  checkReach(network, 'the temperature', temperature);
  if (cutoff < Infinity) checkReach(network, 'the Debye energy', cutoff);
  const currents = new SpectralCurrents(network, job, probes, read);
  const scales = spectralScales(network);
  const accuracy = currents.accuracy(Math.max(Math.PI * temperature, scales[0] / 4), 4 * scales[1]);
  // Far below every scale, a temperature changes nothing, and its frequencies are too close to tell apart.
  const effective = temperature < 1e-12 * scales[0] ? 0 : temperature;
  const totals = matsubaraSum(
    currents.onAxis,
    count,
    effective,
    method === 'matsubara' ? cutoff : Infinity,
    (from, to) => currents.integral(currents.onAxis, from, to, scales, accuracy),
  );
  if (method === 'real-time' && cutoff < Infinity) {
    // The integral along the whole real axis equals the sum. Its part beyond the cutoff is taken along a diagonal.
    const beyond: Terms = (height) => {
      const isSharp = cutoff > 50 * temperature;
      const scaled = { re: (cutoff + height) / (2 * temperature), im: height / (2 * temperature) };
      const factor = complexMultiply(isSharp ? 1 : complexTanh(scaled), { re: 1, im: -1 });
      return currents.at({ re: cutoff + height, im: height }, factor);
    };
    addTotals(totals, currents.integral(beyond, 0, Infinity, [cutoff / 8, Math.max(cutoff, scales[1])], accuracy), -1);
  }
  return addTotals(totals, { value: new Float64Array(count), error: accuracy.aim });
}
