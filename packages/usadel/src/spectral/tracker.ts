import { type Complex, NumError } from '@num/core';
import type { Network } from '../network';
import { Corrector, NOISE_LIMIT } from './corrector';
import type { Field } from './field';
import { changeBetween, combine, HISTORY, leadingRun, type Solved } from './guess';
import { buildMesh, meshLike, transfer } from './mesh';
import { distanceToEdges, tieEnds } from './nodes';

const MAX_RUNGS = 3000;
/** Rungs closer than this ratio of heights follow a sharp turn, where it pays to extrapolate. */
const CLOSE_RUNGS = 0.6;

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

  constructor(
    readonly network: Network,
    readonly tolerance: number,
    depth = 1,
    private readonly onMiss?: (message: string) => void,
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
    const earlier = near
      ? this.#history.filter((old) => old.energy.re !== energy.re || old.energy.im !== energy.im)
      : [];
    this.#history = [{ energy, field }, ...earlier.slice(0, HISTORY - 1)];
    return field;
  }

  #resume(energy: Complex, guess: Field): Field | undefined {
    const field = combine(meshLike(this.network, guess.mesh), [guess], [1]);
    tieEnds(this.network, field);
    this.#corrector.forget();
    return this.#settle(energy, field);
  }

  /** The solution near a guess, if it is surely the physical one. */
  #settle(energy: Complex, guess: Field): Field | undefined {
    const field = this.#corrector.correct(energy, guess);
    return field && !this.#corrector.isInDoubt(energy, field) ? field : undefined;
  }

  /** A step from the latest solutions. */
  #advance(energy: Complex): Field | undefined {
    const history = this.#history;
    if (history.length === 0) return undefined;
    // Two branches meet at a gap edge, so a solution close to it says little about one far away.
    const [before, after] = [history[0].energy, energy].map((at) => distanceToEdges(this.network, at));
    if (after.some((distance, k) => distance > 16 * before[k] && before[k] < 0.01 * Math.abs(energy.re)))
      return undefined;
    const mesh = this.#corrector.leanMesh;
    for (const old of history) old.field = { mesh, values: transfer(old.field, mesh) };
    const { fields, weights } = leadingRun(history, energy);
    const field = this.#settle(energy, combine(mesh, fields, weights));
    return field ?? (fields.length > 1 ? this.#settle(energy, combine(mesh, [fields[0]], [1])) : undefined);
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
    let mesh = ladder[ladder.length - 1].field.mesh;
    let [ratio, change, mayLand] = [1 / 4, Infinity, false];
    for (let rung = 0; rung < MAX_RUNGS && ratio < 0.9995; rung++) {
      const { energy: from, field } = ladder[ladder.length - 1];
      const left: number = mayLand ? 0 : (ratio * from.im - target.im) / (from.im - target.im);
      const towards = (part: 're' | 'im'): number => target[part] + left * (from[part] - target[part]);
      const energy = left > 0 ? { re: towards('re'), im: towards('im') } : target;
      const isClose = ratio > CLOSE_RUNGS;
      const { fields, weights } = leadingRun(ladder.slice(isClose ? -HISTORY : -1).reverse(), energy);
      corrector.forget();
      const next = corrector.correct(energy, combine(mesh, fields, weights));
      if (!next) {
        if (!mayLand) ratio = Math.sqrt(ratio);
        mayLand = false;
        continue;
      }
      if (energy === target) return next;
      // What is left to go, if the solution varies like the square root of the height.
      const moved = changeBetween(field, next);
      change = isClose ? change + moved : moved / (1 / Math.sqrt(ratio) - 1);
      mesh = corrector.leanMesh;
      ladder.push({ energy, field: next });
      mayLand = change < 0.2 && !isClose;
      if (corrector.jacobians <= 2) ratio = Math.max(ratio ** 1.5, 1e-3);
    }
    // The equations are singular at the energy itself, as at E = 0 and a phase of π, but the limit has been reached.
    corrector.leanMesh = mesh;
    if (change <= Math.max(this.tolerance, 10 * NOISE_LIMIT)) return ladder[ladder.length - 1].field;
    if (!this.onMiss) throw this.#failure(target);
    this.onMiss(this.#failure(target).message);
    return ladder[ladder.length - 1].field;
  }

  #failure({ re, im }: Complex): NumError {
    return new NumError(
      'no-convergence',
      `the spectral equations miss the tolerance ${this.tolerance} at the energy ${im === 0 ? re : `${re} + ${im}i`}; ` +
        'raise the tolerance, or give the wires a small inelastic rate',
    );
  }
}
