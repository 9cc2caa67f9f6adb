import type { Complex } from '@num/core';
import type { Network } from '../network';
import { SpectralEquations } from './equations';
import type { Field, Mesh } from './field';
import { adaptMesh, transfer } from './mesh';
import { distanceToEdges, tieEnds } from './nodes';
import { movesOutwards, Survey } from './survey';

/**
 * A step with a new Jacobian must shrink the next by this much. At 1/4, Kantorovich's theorem makes the solution the
 * only one nearby, so this is what keeps the iteration from crossing to another branch.
 */
const SLOWEST_CONTRACTION = 0.3;
/** a and b lie in the unit disc, so a step much wider than that is going astray. */
const MAX_STEP = 4;
const MAX_ITERATIONS = 30;
const MAX_JACOBIANS = 6;
/** Above this sensitivity, the ratio of two steps does not foretell the next. */
const SOFT = 20;
/** A solution that rounding alone moves further than this, or than the tolerance, is not trusted. */
export const NOISE_LIMIT = 3e-8;
/** Halving an element divides its error by about 1000, so two halves this far below their limit can be joined. */
const SLACK = 3e-4;
const MAX_ELEMENTS_PER_STRETCH = 2000;

/** Turns a good guess into a solution that meets the tolerance, by Newton's method and by refining the mesh. */
export class Corrector {
  /** How many Jacobians the last call needed. */
  jacobians = 0;
  /** A mesh that would do for the last solution, and perhaps a coarser one than it has. */
  leanMesh!: Mesh;
  readonly #equations: SpectralEquations;
  readonly #survey = new Survey();
  readonly #maxElements: number;
  #isStale = true;
  /** A copy of the guess, while it is tried with an old Jacobian. */
  #guess = new Float64Array(0);
  /** By how much the equations amplify errors in their terms. It is large near the edge of a minigap. */
  #sensitivity = 0.5;

  constructor(
    private readonly network: Network,
    private readonly tolerance: number,
    private readonly depth: number,
  ) {
    this.#equations = new SpectralEquations(network);
    this.#maxElements = network.branches.reduce(
      (sum, { kinks }) => sum + MAX_ELEMENTS_PER_STRETCH + 16 * kinks.length,
      0,
    );
  }

  /** Says that the next guess is not near the last solution. */
  forget(): void {
    this.#isStale = true;
  }

  /** The physical solution near the guess, whose values are used up; undefined if there is no clear one. */
  correct(energy: Complex, guess: Field): Field | undefined {
    const survey = this.#survey;
    this.#equations.setEnergy(energy);
    this.jacobians = 0;
    // The two sides of a phase jump round differently, and extrapolated guesses would let them drift apart.
    if (this.network.branches.some(({ phaseJump }) => phaseJump !== 0)) tieEnds(this.network, guess);
    for (let field = guess; field.mesh.lefts.length <= this.#maxElements; ) {
      if (!this.#solveOnMesh(field) || survey.amplitude > 1.1) break;
      const noise = this.#noise();
      // Errors at the ends of elements, which are what a soft mode amplifies, go as the power 16/10 of those inside.
      const tolerance = Math.min(this.tolerance, (Math.max(this.tolerance, noise) / (10 * this.#sensitivity)) ** 0.625);
      const isResolved = survey.judge(field, tolerance, this.depth) <= 1;
      const mesh = adaptMesh(field.mesh, survey.excess, isResolved ? SLACK : 0);
      if (isResolved) {
        this.leanMesh = mesh;
        const isPhysical = survey.amplitude <= 1 + this.tolerance + 30 * noise;
        if (isPhysical && noise <= Math.max(this.tolerance / 10, NOISE_LIMIT)) return field;
        break;
      }
      if (mesh.lefts.some((left, e) => mesh.rights[e] - left < 1e-15)) break;
      field = { mesh, values: transfer(field, mesh) };
    }
    this.forget();
    return undefined;
  }

  /**
   * Whether the last solution may be unphysical. Inside a gap every branch has |a| = |b| = 1, but broadening pulls only
   * the physical one into the disc. A solution that needed no new Jacobian is on the branch of the one before.
   */
  isInDoubt(energy: Complex, field: Field): boolean {
    if (this.jacobians === 0 || !this.#survey.isGapped) return false;
    const equations = this.#equations;
    const noise = equations.findStep(field.values, true) + this.#noise();
    const broadening = Math.min(this.network.largestGap, ...distanceToEdges(this.network, energy)) / 100;
    equations.setEnergy({ re: energy.re, im: energy.im + broadening });
    const size = equations.findStep(field.values, false);
    return movesOutwards(field, equations.step, 10 * noise + 1e-9 * size);
  }

  /** The relative error that rounding leaves. */
  #noise(): number {
    return (3e-16 * (10 + this.#sensitivity)) / Math.sqrt(this.#survey.clearance + 1e-16);
  }

  /** The error that Newton's method may leave. */
  #target(): number {
    const { amplitude, clearance } = this.#survey;
    return amplitude * Math.max(0.03 * this.tolerance * Math.sqrt(clearance), this.#noise());
  }

  /** Solves on the field's mesh, first with the Jacobian at hand if it is recent. Leaves the survey measured. */
  #solveOnMesh(field: Field): boolean {
    const equations = this.#equations;
    const { mesh, values } = field;
    const before = this.jacobians;
    if (equations.mesh !== mesh) {
      equations.setMesh(mesh);
      this.#guess = new Float64Array(values.length);
    } else if (!this.#isStale) {
      this.#guess.set(values);
      if (this.#iterate(field, false)) return this.jacobians === before || this.#probe(values);
      if (this.jacobians > before) return false;
      values.set(this.#guess);
    }
    return this.#iterate(field, true) && this.#probe(values);
  }

  /** Newton's method, with each Jacobian kept for as long as it works well. */
  #iterate(field: Field, startsFresh: boolean): boolean {
    const equations = this.#equations;
    const survey = this.#survey;
    const { values } = field;
    let previous = Infinity;
    let recent = Infinity;
    let isFresh = startsFresh;
    for (let count = 0, jacobians = 0; count < MAX_ITERATIONS; count++) {
      let size = equations.findStep(values, isFresh && count === 0);
      let rate = size / previous;
      const wasFresh = isFresh;
      if (count > 0) {
        // A soft mode makes short and long steps alternate, so the longer of the last two is the one to beat.
        if (!(size <= SLOWEST_CONTRACTION * recent)) {
          if (size <= 30 * this.#noise() * survey.amplitude) return true;
          if (wasFresh || jacobians === 0) return false;
        }
        // A new Jacobian costs about five steps.
        isFresh = !(size * rate ** 5 <= this.#target());
        if (isFresh) [size, rate] = [equations.findStep(values, true), 0];
      }
      if (isFresh) this.jacobians++;
      if (isFresh && ++jacobians > MAX_JACOBIANS) return false;
      if (!(size < MAX_STEP)) return false;
      const { step } = equations;
      for (let k = 0; k < values.length; k++) values[k] += step[k];
      const left = rate > 0 && this.#sensitivity < SOFT ? 2 * rate * size : size;
      if (count === 0 || left <= this.#target() || size > 1e-3 * survey.amplitude) survey.measure(field);
      if (left <= this.#target()) {
        this.#isStale = rate > 0.03 && !wasFresh && count > 1;
        return true;
      }
      recent = count === 0 ? size : Math.max(previous, size);
      previous = size;
    }
    return false;
  }

  /** Measures the sensitivity with a new Jacobian. */
  #probe(values: Float64Array): true {
    this.#sensitivity = this.#equations.sensitivity(values) / (this.#survey.amplitude || 1);
    return true;
  }
}
