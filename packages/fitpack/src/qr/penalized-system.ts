import type { Solution } from '../fit/solution';
import { addRowOf, type BandedQR, emptyQR } from './banded-qr';
import { advance, follow, type Leverage, leverageOf } from './leverage';
import { backSubstitute, residualOf } from './triangle';

/** Minimizes residual + weight² penalty for one weight after another. Each costs O(knots), whatever the data. */
export interface PenalizedSystem {
  data: BandedQR;
  penalty: BandedQR;
  both: BandedQR;
  coefficients: Float64Array;
}

export function penalizedSystem(data: BandedQR, penalty: BandedQR): PenalizedSystem {
  const { space, dimension } = data;
  const coefficients = new Float64Array(space.size * dimension);
  return { data, penalty, both: emptyQR(space, Math.max(data.width, penalty.width), dimension), coefficients };
}

/** The next call overwrites the coefficients. */
export function solvePenalized(system: PenalizedSystem, weight: number, leverage?: Leverage): Solution {
  const { data, penalty, both, coefficients } = system;
  both.triangle.fill(0);
  both.leftover = 0;
  for (let i = 0; i < data.space.size; i++) {
    addRowOf(both, data, i, 1);
    if (leverage) follow(leverage, 1);
    addRowOf(both, penalty, i, weight);
    if (leverage) {
      follow(leverage, 0);
      advance(leverage);
    }
  }
  backSubstitute(both, coefficients);
  return { space: data.space, coefficients, residual: residualOf(data, coefficients) };
}

/** Also finds the effective degrees of freedom. */
export function solveWithTrace(system: PenalizedSystem, weight: number): Solution & { trace: number } {
  const leverage = leverageOf(system.both);
  const { space, coefficients, residual } = solvePenalized(system, weight, leverage);
  return { space, coefficients, residual, trace: space.size - leverage.discarded };
}
