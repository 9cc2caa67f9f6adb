import type { Complex } from '@num/core';
import type { Network } from '../network';
import { SpectralEquations } from './equations';
import type { Field, Mesh } from './field';
import { adaptMesh, transfer } from './mesh';
import { Survey } from './survey';

/**
 * A step with a new Jacobian must shrink the next by this much. At 1/4, Kantorovich's theorem makes the solution the
 * only one nearby, so this is what keeps the iteration from crossing to another branch.
 */
const SLOWEST_CONTRACTION = 0.3;
const MAX_STEPS = 30;
const MAX_JACOBIANS = 6;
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
  /** By how much the equations amplify errors in their terms. It is large near the edge of a minigap. */
  #sensitivity = 0.5;

  constructor(
    network: Network,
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
    for (let field = guess; field.mesh.lefts.length <= this.#maxElements; ) {
      if (!this.#iterate(field) || survey.amplitude > 1.1) break;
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

  /** The relative error that rounding leaves. */
  #noise(): number {
    return 4e-16 * (10 + this.#sensitivity + 1 / Math.sqrt(this.#survey.clearance + 1e-16));
  }

  /** Newton's method on one mesh, with each Jacobian kept for as long as it works well. Leaves the survey measured. */
  #iterate(field: Field): boolean {
    const equations = this.#equations;
    const survey = this.#survey;
    const { mesh, values } = field;
    if (equations.mesh !== mesh) {
      equations.setMesh(mesh);
      this.#isStale = true;
    }
    let [previous, wasFresh, jacobians] = [Infinity, false, 0];
    for (let count = 0; count < MAX_STEPS; count++) {
      let size = equations.findStep(values, this.#isStale && count === 0);
      let isFresh = this.#isStale && count === 0;
      let rate = size / previous;
      if (count > 0 && !(rate <= SLOWEST_CONTRACTION)) {
        if (size <= 30 * this.#noise() * survey.amplitude) return this.#finish(values, jacobians);
        if (wasFresh) return false;
        if (jacobians === 0) return this.#undo(field);
      }
      // A new Jacobian costs about five steps.
      if (count > 0 && !(size * rate ** 5 <= this.#target())) {
        size = equations.findStep(values, true);
        [isFresh, rate] = [true, 0];
      }
      if (isFresh) [jacobians, this.jacobians] = [jacobians + 1, this.jacobians + 1];
      if (!(size < 4) || jacobians > MAX_JACOBIANS) return false;
      this.#start = count === 0 && !isFresh ? this.#keep(values) : this.#start;
      const { step } = equations;
      for (let k = 0; k < values.length; k++) values[k] += step[k];
      const left = rate > 0 ? 2 * rate * size : size;
      if (count === 0 || left <= this.#target() || size > 1e-3 * survey.amplitude) survey.measure(field);
      if (left <= this.#target()) {
        this.#isStale = rate > 0.03 && !wasFresh && count > 1;
        return this.#finish(values, jacobians);
      }
      [previous, wasFresh] = [size, isFresh];
    }
    return false;
  }

  /** The guess, while it is being tried with an old Jacobian. */
  #start: Float64Array = new Float64Array(0);

  #keep(values: Float64Array): Float64Array {
    const copy = this.#start.length === values.length ? this.#start : new Float64Array(values.length);
    copy.set(values);
    return copy;
  }

  /** Starts again from the guess with a new Jacobian. */
  #undo(field: Field): boolean {
    field.values.set(this.#start);
    this.#isStale = true;
    return this.#iterate(field);
  }

  /** The error that Newton's method may leave. */
  #target(): number {
    const { amplitude, clearance } = this.#survey;
    return amplitude * Math.max(0.03 * this.tolerance * Math.sqrt(clearance), this.#noise());
  }

  #finish(values: Float64Array, jacobians: number): true {
    if (jacobians > 0) this.#sensitivity = this.#equations.sensitivity(values) / (this.#survey.amplitude || 1);
    return true;
  }
}
