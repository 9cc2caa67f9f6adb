import { type Complex, NumError } from '@num/core';
import { distanceToEdges } from '../energies';
import type { Network } from '../network';
import { Corrector, NOISE_LIMIT } from './corrector';
import type { SpectralEquations } from './equations';
import { type Field, type Mesh, zeroField } from './field';
import { changeBetween, extrapolate, HISTORY, offsetsOf, type Solved } from './guess';
import { gradedMesh, meshLike } from './mesh';
import { combine, transfer } from './sample';

/** A descent multiplies the height by a ratio with each step. It gives up beyond these. */
const MAX_STEPS = 3000;
const MAX_RATIO = 0.9995;
/** Steps closer than this ratio of heights follow a sharp turn, where it pays to extrapolate. */
const CLOSE_RATIO = 0.6;
/** Newton's method usually covers a change of this size in one go. */
const LANDING_CHANGE = 0.2;
/** This many times higher, boundary layers are 32 times as thin. A new mesh is then cheaper than five more halvings. */
const FAR_UP = 1024;

/**
 * Follows the physical solution from energy to energy, by continuation. That solution is analytic above the real axis and
 * small far up, so wherever a step along the axis is in doubt, it is found again by coming down from there.
 */
export class Tracker {
  /** The latest solutions, newest first. */
  #history: Solved[] = [];
  /** The solutions of the last descent, highest first. */
  readonly #path: Solved[] = [];
  readonly #corrector: Corrector;

  /**
   * With `depth` below 1, the tolerance is relative to the local size of a and b, down to that fraction of the largest.
   * With `onMiss`, an energy that misses the tolerance is reported there and not thrown, and gets the closest solution.
   */
  constructor(
    public network: Network,
    readonly tolerance: number,
    depth = 1,
    private readonly onMiss?: (message: string) => void,
  ) {
    this.#corrector = new Corrector(network, tolerance, depth);
  }

  get equations(): SpectralEquations {
    return this.#corrector.equations;
  }

  /** Changes to a network that differs only in the gaps of its wires. The last solution stays, as the next guess. */
  setGaps(network: Network): void {
    this.network = network;
    this.equations.setGaps(network);
    this.#history.length = Math.min(this.#history.length, 1);
    this.#path.length = 0;
  }

  /** Whether the energy is exactly the gap of a terminal with no broadening, where the Green function is infinite. */
  isOnEdge({ re, im }: Complex): boolean {
    const { contacts } = this.network;
    for (let k = 0; k < contacts.length; k++) {
      const node = contacts[k].terminal;
      if (node.type === 'superconductor' && node.gap === Math.abs(re) && im + node.inelastic < 1e-16 * node.gap) {
        return true;
      }
    }
    return false;
  }

  /** The solution at an energy. `guess` may come from another network with as many wires. */
  solve(energy: Complex, guess?: Field): Field {
    if (this.isOnEdge(energy)) {
      // a and b are power series in the fourth root of the distance from the edge, which gives their limit.
      const fields = [3, 2, 1].map((k) => this.solve({ re: energy.re, im: 2e-16 * Math.abs(energy.re) * k ** 4 }));
      return combine(fields[2].mesh, fields, [1, -3, 3]);
    }
    const near = (guess && this.#resume(energy, guess)) ?? this.#advance(energy);
    const field = near ?? this.#descend(energy);
    const history = [{ energy, field }];
    for (let k = 0; near && k < this.#history.length && history.length < HISTORY; k++) {
      const old = this.#history[k];
      if (old.energy.re !== energy.re || old.energy.im !== energy.im) history.push(old);
    }
    this.#history = history;
    return field;
  }

  #resume(energy: Complex, guess: Field): Field | undefined {
    this.#corrector.forget();
    return this.#correct(energy, combine(meshLike(this.network, guess.mesh), [guess], [1]));
  }

  /** The solution near a guess, if it is surely the physical one. */
  #correct(energy: Complex, guess: Field): Field | undefined {
    const field = this.#corrector.correct(energy, guess);
    return field && !this.#corrector.isInDoubt(energy, this.network.largestGap) ? field : undefined;
  }

  /** Two branches meet at a gap edge, so a solution within a hundredth of one says little about a far energy. */
  #leavesEdge(from: Complex, to: Complex): boolean {
    const before = distanceToEdges(this.network, from);
    for (let k = 0; k < before.length; k++) {
      // a goes as the fourth root of the distance, so 16 times as far is twice the change.
      if (before[k] < 0.01 * Math.abs(to.re) && distanceToEdges(this.network, to)[k] > 16 * before[k]) return true;
    }
    return false;
  }

  /** A step from the latest solutions. */
  #advance(energy: Complex): Field | undefined {
    const history = this.#history;
    if (history.length === 0 || this.#leavesEdge(history[0].energy, energy)) return undefined;
    const last = history[0].energy;
    if (energy.im > FAR_UP * Math.max(Math.abs(last.re), last.im, this.network.largestGap)) return undefined;
    const mesh = this.#corrector.leanMesh ?? history[0].field.mesh;
    // Errors in a mode that nothing corrects would grow with each extrapolation.
    const offsets = this.#corrector.isNearlySingular ? [1] : offsetsOf(history, energy);
    for (let j = 0; j < offsets.length; j++) {
      const old = history[j];
      if (old.field.mesh !== mesh) old.field = { mesh, values: transfer(old.field, mesh) };
    }
    const field = this.#correct(energy, extrapolate(mesh, history, offsets));
    return field ?? (offsets.length > 1 ? this.#correct(energy, extrapolate(mesh, history, [1])) : undefined);
  }

  /** A solution so far above the energy that the equations are nearly linear: at four gaps, |a| is about 1/8. */
  #startAbove(target: Complex): Solved | undefined {
    const { network } = this;
    const { model } = this.equations;
    const floor = network.largestGap || network.branches[0].thouless;
    for (let im = 2 * Math.max(2 * floor, Math.abs(target.re), target.im), tries = 0; tries < 4; im *= 8, tries++) {
      const energy = { re: target.re, im };
      const field = this.#corrector.correct(energy, zeroField(gradedMesh(network, model, im), model.functions));
      if (field) return { energy, field };
    }
    return undefined;
  }

  /** Comes down from the lowest known solution that lies steeply above the energy, or failing that from far above. */
  #descend(target: Complex): Field {
    const path = this.#path;
    const isAbove = ({ energy }: Solved): boolean => energy.im - target.im > Math.abs(energy.re - target.re);
    path.length = path.findLastIndex(isAbove) + 1;
    let field = path.length > 0 ? this.#followLine(target) : undefined;
    if (!field) {
      // A path that ended at a singular point is too close to it for any further step.
      const start = this.#startAbove(target);
      path.length = 0;
      if (start) path.push(start);
      field = start && this.#followLine(target);
    }
    // The last Jacobian is from above the axis, where a mode that is neutral on it is not.
    this.#corrector.forget();
    return field ?? this.#miss(target);
  }

  /** Extends the path in a straight line to the energy. */
  #followLine(target: Complex): Field | undefined {
    const path = this.#path;
    const corrector = this.#corrector;
    let mesh = path[path.length - 1].field.mesh;
    let ratio = 1 / 4;
    let change = Infinity;
    let mayLand = false;
    for (let step = 0; step < MAX_STEPS && ratio < MAX_RATIO; step++) {
      const { energy: from, field } = path[path.length - 1];
      const left: number = mayLand ? 0 : (ratio * from.im - target.im) / (from.im - target.im);
      const towards = (part: 're' | 'im'): number => target[part] + left * (from[part] - target[part]);
      const energy = left > 0 ? { re: towards('re'), im: towards('im') } : target;
      const isClose = ratio > CLOSE_RATIO;
      const latest = path.slice(isClose ? -HISTORY : -1).reverse();
      corrector.forget();
      const next = corrector.correct(energy, extrapolate(mesh, latest, offsetsOf(latest, energy)));
      if (!next) {
        if (!mayLand) ratio = Math.sqrt(ratio);
        mayLand = false;
        continue;
      }
      if (energy === target) return next;
      // What is left to go, if the solution varies like the square root of the height.
      const moved = changeBetween(field, next);
      change = isClose ? change + moved : moved / (1 / Math.sqrt(ratio) - 1);
      mesh = corrector.leanMesh as Mesh;
      path.push({ energy, field: next });
      mayLand = change < LANDING_CHANGE && !isClose;
      // An easy step makes the next one half as long again, in the logarithm of the height.
      if (corrector.jacobians <= 2) ratio = Math.max(ratio ** 1.5, 1e-3);
    }
    // The equations are singular at the energy itself, as at E = 0 and a phase of π, but the limit may have been reached.
    corrector.leanMesh = mesh;
    return change <= Math.max(this.tolerance, 10 * NOISE_LIMIT) ? path[path.length - 1].field : undefined;
  }

  #miss({ re, im }: Complex): Field {
    const message =
      `the spectral equations miss the tolerance ${this.tolerance} at the energy ${im === 0 ? re : `${re} + ${im}i`}; ` +
      'raise the tolerance, or give the wires a small inelastic rate';
    if (!this.onMiss) throw new NumError('no-convergence', message);
    this.onMiss(message);
    const { model } = this.equations;
    return this.#path.at(-1)?.field ?? zeroField(gradedMesh(this.network, model, im), model.functions);
  }
}
