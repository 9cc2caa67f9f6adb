import type { Complex } from '@num/core';
import { NumError } from '@num/core';
import type { Network } from '../network';
import type { Job } from '../solver-options';
import { SpectralEquations } from '../spectral/equations';
import { type Field, type Mesh, zeroField } from '../spectral/field';
import { adaptMesh, canRefine, gradedMesh } from '../spectral/mesh';
import { contourTerms } from './contour';
import { type GapGrid, peakIn } from './grid';
import { type Solution, spectralTolerance, sumPairing } from './pairing';

/** With a gap of this many temperatures, the terms that are not linear are below rounding. */
const VANISHING = 1e-9;

/** The linearised spectral equations at one frequency. They are factored once, and then solved for any gap. */
class LinearResponse {
  readonly #equations: SpectralEquations;
  #mesh: Mesh | undefined;
  /** One solves them. More make up for the digits that the factors of a very short wire lack. */
  #steps = 1;

  constructor(
    network: Network,
    private readonly energy: Complex,
    private readonly tolerance: number,
  ) {
    this.#equations = new SpectralEquations(network);
  }

  /** The mesh is fitted to the first gap and then stays, so that the response is one linear operator. */
  solve(network: Network): Solution {
    const equations = this.#equations;
    equations.setGaps(network);
    const field = this.#mesh ? this.#solveOn(this.#mesh) : this.#fitMesh(network);
    this.#mesh = field.mesh;
    equations.read(field.values);
    return { field, equations };
  }

  /** At a = 0 the Jacobian is the linearised operator, and the residual is the gap's term. */
  #solveOn(mesh: Mesh): Field {
    const equations = this.#equations;
    const field = zeroField(mesh, equations.model.functions);
    const hasFactors = equations.load(this.energy, field);
    for (let step = 0; step < this.#steps; step++) {
      equations.findStep(step === 0 && !hasFactors);
      equations.takeStep();
    }
    return field;
  }

  #fitMesh(network: Network): Field {
    const { tolerance } = this;
    const equations = this.#equations;
    for (let mesh = gradedMesh(network, equations.model, this.energy.im); canRefine(network, mesh); ) {
      this.#steps = 1;
      const field = this.#solveOn(mesh);
      equations.measure();
      let size = equations.findStep(false);
      // An error of a hundredth of the tolerance leaves room for the eigenvalue to be amplified into the temperature.
      for (
        let last = equations.amplitude;
        size > (tolerance / 100) * equations.amplitude && size < last / 2;
        this.#steps++
      ) {
        equations.takeStep();
        last = size;
        size = equations.findStep(false);
      }
      if (!(size <= tolerance * equations.amplitude)) break;
      if (equations.isResolved(tolerance, 1)) return field;
      const finer = adaptMesh(mesh, equations.excess, 0);
      if (finer === mesh) break;
      mesh = finer;
    }
    const message = `the linearised spectral equations miss the tolerance ${tolerance} at the frequency ${this.energy.im}`;
    throw new NumError('no-convergence', `${message}; raise the tolerance`);
  }
}

/** The Matsubara gap equation about Δ = 0, as a linear operator. Its meshes suit the first gap that it is given. */
export function linearisedGapEquation(
  grid: GapGrid,
  job: Job,
  temperature: number,
): (gap: Float64Array) => Float64Array {
  const { tolerance } = job;
  const terms = contourTerms(grid.debye, { method: 'matsubara', temperature, tolerance, finest: 0, smoothAbove: 0 });
  const responses = terms.map(
    ({ energy }) => new LinearResponse(grid.island.network, energy, spectralTolerance(tolerance)),
  );
  return (gap) => {
    const scale = (VANISHING * temperature) / peakIn(gap);
    const network = grid.networkWith(gap.map((part) => part * scale));
    const sums = sumPairing(grid, terms, job, (k) => responses[k].solve(network));
    return sums.map((sum, k) => (grid.coupling[k >> 1] * sum) / scale);
  };
}
