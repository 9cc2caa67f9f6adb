import { type Complex, NumError } from '@num/core';
import type { Network } from '../network';
import { Corrector, NOISE_LIMIT } from './corrector';
import type { Field, Mesh } from './field';
import { buildMesh, meshLike, transfer } from './mesh';
import { tieEnds } from './nodes';

interface Solved {
  energy: Complex;
  field: Field;
}

/** How many solutions a guess is extrapolated from. */
const HISTORY = 4;
const MAX_RUNGS = 400;

const distance = (p: Complex, q: Complex): number => Math.abs(p.re - q.re) + Math.abs(p.im - q.im);

export function describeEnergy({ re, im }: Complex): string {
  return im === 0 ? `${re}` : `${re} + ${im}i`;
}

function combine(mesh: Mesh, fields: Field[], weights: number[]): Field {
  const values = new Float64Array(40 * mesh.lefts.length);
  fields.forEach((field, j) => {
    const term = transfer(field, mesh);
    const weight = weights[j];
    for (let k = 0; k < values.length; k++) values[k] += weight * term[k];
  });
  return { mesh, values };
}

/** The largest change of a or b at the ends of the elements. */
function changeBetween(old: Field, next: Field): number {
  return transfer(old, next.mesh).reduce(
    (most, v, k) => (k % 40 < 8 ? Math.max(most, Math.abs(v - next.values[k])) : most),
    0,
  );
}

/**
 * Follows the physical solution from energy to energy. That solution is analytic above the real axis and small far up,
 * so wherever a step along the axis is in doubt, it is found again by coming down from there.
 */
export class Tracker {
  /** The latest solutions, newest first. */
  #history: Solved[] = [];
  /** The solutions of the last descent, highest first. */
  readonly #ladder: Solved[] = [];
  readonly #corrector: Corrector;

  /** With `depth` below 1, the tolerance is relative to the local size of a and b, down to that share of the largest. */
  constructor(
    readonly network: Network,
    readonly tolerance: number,
    depth = 1,
  ) {
    this.#corrector = new Corrector(network, tolerance, depth);
  }

  /** Whether the energy is exactly the gap of a terminal with no broadening, where the Green function is infinite. */
  isOnEdge({ re, im }: Complex): boolean {
    return this.network.contacts.some(
      ({ terminal: node }) =>
        node.type === 'superconductor' &&
        node.gap > 0 &&
        node.gap === Math.abs(re) &&
        im + node.inelastic < 1e-16 * node.gap,
    );
  }

  /** The solution at an energy. `guess` may come from another circuit with as many wires. */
  solve(energy: Complex, guess?: Field): Field {
    if (this.isOnEdge(energy)) {
      // a and b are power series in the fourth root of the distance from the edge, which gives their limit.
      const fields = [3, 2, 1].map((k) => this.solve({ re: energy.re, im: 2e-16 * Math.abs(energy.re) * k ** 4 }));
      return combine(fields[2].mesh, fields, [1, -3, 3]);
    }
    const near = (guess && this.#resume(energy, guess)) ?? this.#advance(energy);
    const field = near ?? this.#descend(energy);
    const earlier = near ? this.#history.filter((old) => distance(old.energy, energy) > 0) : [];
    this.#history = [{ energy, field }, ...earlier.slice(0, HISTORY - 1)];
    return field;
  }

  #resume(energy: Complex, guess: Field): Field | undefined {
    const field = combine(meshLike(this.network, guess.mesh), [guess], [1]);
    tieEnds(this.network, field);
    return this.#corrector.correct(energy, field);
  }

  /** A step from the latest solutions, by Lagrange's polynomial if they lie on a line that leads to the energy. */
  #advance(energy: Complex): Field | undefined {
    const history = this.#history;
    if (history.length === 0) return undefined;
    const mesh = this.#corrector.leanMesh;
    for (const old of history) old.field = { mesh, values: transfer(old.field, mesh) };
    const last = history[0].energy;
    const [along, across] = energy.im === last.im ? (['re', 'im'] as const) : (['im', 're'] as const);
    const step = energy[along] - last[along];
    const offsets = [step];
    for (const { energy: old } of history.slice(1)) {
      const offset = energy[along] - old[along];
      const spacing = (offset - offsets[offsets.length - 1]) / step;
      if (old[across] !== energy[across] || last[across] !== energy[across] || !(spacing > 0.3 && spacing < 10)) break;
      offsets.push(offset);
    }
    const weights = offsets.map((own, j) =>
      offsets.reduce((w, other, k) => (k === j ? w : (w * other) / (other - own)), 1),
    );
    const fields = offsets.map((_, j) => history[j].field);
    const field = this.#corrector.correct(energy, combine(mesh, fields, weights));
    return field ?? (fields.length > 1 ? this.#corrector.correct(energy, combine(mesh, [fields[0]], [1])) : undefined);
  }

  /** A solution so far above the energy that the equations are nearly linear. */
  #coldStart(target: Complex): Solved {
    const { network } = this;
    const floor = network.largestGap || network.branches[0].thouless;
    for (let im = 2 * Math.max(2 * floor, Math.abs(target.re), target.im), tries = 0; tries < 4; im *= 8, tries++) {
      const mesh = buildMesh(network, (wire, left, right) => {
        const { thouless, inelastic, spinFlip } = network.branches[wire];
        const decayLength = 1 / Math.sqrt(2 * (im / thouless + inelastic + spinFlip));
        return right - left > Math.max(4 * decayLength, 2 * Math.min(left, 1 - right));
      });
      const energy = { re: target.re, im };
      const field = this.#corrector.correct(energy, combine(mesh, [], []));
      if (field) return { energy, field };
    }
    throw this.#failure(target);
  }

  /** Comes down a straight line from the lowest known solution that lies steeply above the energy. */
  #descend(target: Complex): Field {
    const ladder = this.#ladder;
    const corrector = this.#corrector;
    const isAbove = ({ energy }: Solved): boolean => energy.im - target.im > Math.abs(energy.re - target.re);
    ladder.length = ladder.findLastIndex(isAbove) + 1;
    if (ladder.length === 0) ladder.push(this.#coldStart(target));
    let { energy: from, field } = ladder[ladder.length - 1];
    let mesh = field.mesh;
    let [ratio, change, mayLand] = [1 / 4, Infinity, false];
    for (let rung = 0; rung < MAX_RUNGS && ratio < 0.98; rung++) {
      const isLanding: boolean = mayLand || distance(from, target) * ratio < target.im / 4;
      const towards = (part: 're' | 'im'): number => target[part] + ratio * (from[part] - target[part]);
      const energy = isLanding ? target : { re: towards('re'), im: towards('im') };
      corrector.forget();
      const next = corrector.correct(energy, combine(mesh, [field], [1]));
      if (!next) {
        if (!mayLand) ratio = Math.sqrt(ratio);
        mayLand = false;
        continue;
      }
      if (isLanding) return next;
      // What is left to go, if the solution varies like the square root of the distance.
      change = changeBetween(field, next) / (1 / Math.sqrt(ratio) - 1);
      [from, field, mesh] = [energy, next, corrector.leanMesh];
      ladder.push({ energy, field });
      mayLand = change < 0.2;
      if (corrector.jacobians <= 2) ratio = Math.max(ratio ** 1.5, 1e-3);
    }
    // The equations are singular at the energy itself, as at E = 0 and a phase of π, but the limit has been reached.
    corrector.leanMesh = mesh;
    if (change <= Math.max(this.tolerance, 10 * NOISE_LIMIT)) return field;
    throw this.#failure(target);
  }

  #failure(energy: Complex): NumError {
    this.#history = [];
    return new NumError(
      'no-convergence',
      `the spectral equations miss the tolerance ${this.tolerance} at the energy ${describeEnergy(energy)}; ` +
        'raise the tolerance, or give the wires a small inelastic rate',
    );
  }
}
