import type { Complex } from '@num/core';
import { distanceToEdges } from '../energies';
import type { Network } from '../network';
import { SpectralEquations } from './equations';
import type { Field, Mesh } from './field';
import { adaptMesh, canRefine } from './mesh';
import { transfer } from './sample';

/**
 * A step with a new Jacobian must shrink the next by this much. Kantorovich's theorem then makes the solution the only
 * one nearby, so this is what keeps the iteration from crossing to another branch.
 */
const SLOWEST_CONTRACTION = 1 / 4;
/** a and b lie in the unit disc, so a step of twice its width is going astray. */
const MAX_STEP = 4;
/** At the slowest contraction, this many steps gain every digit. */
const MAX_ITERATIONS = 30;
/** So do this many new Jacobians, each of which doubles the digits. */
const MAX_JACOBIANS = 6;
/** What a new Jacobian costs, in steps. */
const JACOBIAN_COST = 5;
/** The fraction of the tolerance that Newton's method may use. Extrapolation from four solutions amplifies it by 15. */
const NEWTON_FRACTION = 0.03;
/** Above this sensitivity, the ratio of two steps does not foretell the next. */
const SOFT = 20;
/** A solution that rounding alone moves further than this, or than the tolerance, is not trusted. */
export const NOISE_LIMIT = 3e-8;
/** The noise is a rough estimate. Anything within this multiple of it may be noise. */
const NOISE_MARGIN = 30;
/** Halving an element divides its error by about 1000, so two halves this far below their limit can be joined. */
const SLACK = 3e-4;
/** An amplitude above this is at the rim of the unit disc, as it is inside a gap. */
const RIM = 0.99;
/** No error of the mesh explains an amplitude this far outside the disc. */
const OUTSIDE = 1.1;

/** Turns a good guess into a solution that meets the tolerance, by Newton's method and by refining the mesh. */
export class Corrector {
  /** How many Jacobians the last call needed. */
  jacobians = 0;
  /** A mesh that would do for the last solution, and perhaps a coarser one than it has. */
  leanMesh: Mesh | undefined = undefined;
  readonly equations: SpectralEquations;
  #isStale = true;
  /** By how much the equations amplify errors in their terms. It is large near the edge of a minigap. */
  #sensitivity = 0;

  constructor(
    private readonly network: Network,
    private readonly tolerance: number,
    private readonly depth: number,
  ) {
    this.equations = new SpectralEquations(network);
  }

  /** Whether a mode is so soft that an error within the tolerance changes its stiffness. Newton then cannot hold it. */
  get isNearlySingular(): boolean {
    return this.#sensitivity * this.tolerance > 1;
  }

  /** Says that the next guess is not near the last solution. */
  forget(): void {
    this.#isStale = true;
  }

  /** The physical solution near the guess, whose values are used up; undefined if there is no clear one. */
  correct(energy: Complex, guess: Field): Field | undefined {
    const { equations } = this;
    this.jacobians = 0;
    for (let field = guess; this.#solveOnMesh(energy, field) && equations.amplitude <= OUTSIDE; ) {
      const noise = this.#noise();
      // Errors at the ends of elements, which are what a soft mode amplifies, go as the power 16/10 of those inside.
      const soft = (Math.max(this.tolerance, noise) / (10 * this.#sensitivity)) ** (10 / 16);
      const isResolved = equations.isResolved(Math.min(this.tolerance, soft), this.depth);
      const mesh = adaptMesh(field.mesh, equations.excess, isResolved ? SLACK : 0);
      equations.read(field.values);
      if (isResolved) {
        this.leanMesh = mesh;
        const isPhysical = equations.amplitude <= 1 + this.tolerance + NOISE_MARGIN * noise;
        if (isPhysical && noise <= Math.max(this.tolerance / 10, NOISE_LIMIT)) return field;
        break;
      }
      if (mesh === field.mesh || !canRefine(this.network, mesh)) break;
      field = { mesh, values: transfer(field, mesh) };
    }
    this.forget();
    return undefined;
  }

  /**
   * Right after `correct`: whether its solution may be unphysical. Inside a gap every branch has |a| = |b| = 1, but
   * broadening pulls only the physical one into the disc. A solution that needed no new Jacobian is on the branch of the
   * one before.
   */
  isInDoubt(energy: Complex, largestGap: number): boolean {
    const { equations } = this;
    if (this.jacobians === 0 || equations.innerAmplitude <= RIM) return false;
    const noise = equations.findStep(true) + this.#noise();
    // It is small enough for the reservoirs to respond linearly.
    const broadening = Math.min(largestGap, ...distanceToEdges(this.network, energy)) / 100;
    equations.setEnergy({ re: energy.re, im: energy.im + broadening });
    const size = equations.findStep(false);
    return equations.movesOutwards(RIM, 10 * noise + 1e-9 * size);
  }

  /** The relative error that rounding leaves: some ten roundings of 3e-16, and what a soft mode makes of one. */
  #noise(): number {
    return (3e-16 * (10 + this.#sensitivity)) / Math.sqrt(this.equations.clearance + 1e-16);
  }

  /** Solves on the field's mesh, first with the Jacobian at hand if it is recent. Leaves the solution measured. */
  #solveOnMesh(energy: Complex, field: Field): boolean {
    const { equations } = this;
    const before = this.jacobians;
    const hasJacobian = equations.load(energy, field) && !this.#isStale;
    if (!this.#iterate(!hasJacobian)) {
      if (this.jacobians > before) return false;
      equations.load(energy, field);
      if (!this.#iterate(true)) return false;
    }
    if (this.jacobians > before) this.#sensitivity = equations.sensitivity() / (equations.amplitude || 1);
    return true;
  }

  /** Newton's method, with each Jacobian kept for as long as it works well. */
  #iterate(startsFresh: boolean): boolean {
    const { equations } = this;
    let previous = Infinity;
    let recent = Infinity;
    // The error that may be left.
    let target = 0;
    let isFresh = startsFresh;
    for (let count = 0, jacobians = 0; count < MAX_ITERATIONS; count++) {
      let size = equations.findStep(isFresh && count === 0);
      let rate = size / previous;
      const wasFresh = isFresh;
      if (count > 0) {
        // A soft mode makes short and long steps alternate, so the longer of the last two is the one to beat.
        if (!(size <= SLOWEST_CONTRACTION * recent)) {
          if (size <= NOISE_MARGIN * this.#noise() * equations.amplitude) return true;
          if (wasFresh || jacobians === 0) return false;
        }
        isFresh = !(size * rate ** JACOBIAN_COST <= target);
        if (isFresh) {
          size = equations.findStep(true);
          rate = 0;
        }
      }
      if (isFresh) this.jacobians++;
      if (isFresh && ++jacobians > MAX_JACOBIANS) return false;
      if (!(size < MAX_STEP)) return false;
      equations.takeStep();
      const left = rate > 0 && this.#sensitivity < SOFT ? 2 * rate * size : size;
      // The target needs the sizes only roughly, until it seems to be met.
      if (count === 0 || left <= target || size > 1e-3 * equations.amplitude) {
        equations.measure();
        const allowed = NEWTON_FRACTION * this.tolerance * Math.sqrt(equations.clearance);
        target = equations.amplitude * Math.max(allowed, this.#noise());
      }
      if (left <= target) {
        // A Jacobian that gains under a digit and a half with each step will cost the next energy more than a new one.
        this.#isStale = rate > 0.03 && !wasFresh && count > 1;
        return true;
      }
      recent = count === 0 ? size : Math.max(previous, size);
      previous = size;
    }
    return false;
  }
}
