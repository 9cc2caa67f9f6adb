import type { ComplexMatrix } from '@num/core';
import { invalidArgument } from '@num/core/checks';
import { fromBlocks, plus, type Square, scaled, zeros } from './algebra';
import { toMatrix } from './convert';

export const ZERO: Square = [0, 0, 0, 0, 0, 0, 0, 0];
export const ONE: Square = [1, 0, 0, 0, 0, 0, 1, 0];

const PAULI: readonly Square[] = [ONE, [0, 0, 1, 0, 1, 0, 0, 0], [0, 0, 0, -1, 0, 1, 0, 0], [1, 0, 0, 0, 0, 0, -1, 0]];

function nambuBasis(): Square[] {
  // Of the Pauli matrices, conjugation changes only the second.
  return [1, -1].flatMap((sign) =>
    PAULI.map((sigma, k) => fromBlocks(sigma, ZERO, ZERO, scaled(sigma, k === 2 ? -sign : sign))),
  );
}

export const NAMBU: readonly Square[] = /* @__PURE__ */ nambuBasis();

/** Σ h[n] ρₙ. */
export function fromComponents(h: readonly number[]): Square {
  return NAMBU.reduce((sum, rho, n) => (h[n] === 0 ? sum : plus(sum, rho, h[n])), zeros(32));
}

/** tr(ρₙ X) / 4 for each n, each real part before its imaginary part. */
export function componentsOf(x: Square): number[] {
  const components = zeros(16);
  for (let n = 0; n < 8; n++) {
    const rho = NAMBU[n];
    const isFlip = n % 4 === 1 || n % 4 === 2;
    // ρₙ is Hermitian, with one entry in each row.
    for (let row = 0; row < 4; row++) {
      const at = 8 * row + 2 * (isFlip ? row ^ 1 : row);
      components[2 * n] += (rho[at] * x[at] + rho[at + 1] * x[at + 1]) / 4;
      components[2 * n + 1] += (rho[at] * x[at + 1] - rho[at + 1] * x[at]) / 4;
    }
  }
  return components;
}

function member(basis: readonly Square[], index: number): ComplexMatrix {
  if (!Number.isInteger(index) || index < 0 || index >= basis.length) {
    throw invalidArgument('index', `an integer from 0 to ${basis.length - 1}`, index);
  }
  return toMatrix('the basis', basis[index]);
}

/**
 * A new copy of the Pauli matrix σ₀ (the identity), σ₁, σ₂ or σ₃.
 *
 * @example
 * pauliMatrix(2).im; // [0, -1, 1, 0]
 */
export function pauliMatrix(index: number): ComplexMatrix {
  return member(PAULI, index);
}

/**
 * A new copy of one of the eight 4 x 4 matrices ρₖ = diag(σₖ, σₖ*) and ρₖ₊₄ = diag(σₖ, -σₖ*), with tr(ρₘρₙ) = 4δₘₙ.
 *
 * @example
 * diagonal(nambuMatrix(4)).re; // [1, 1, -1, -1]
 */
export function nambuMatrix(index: number): ComplexMatrix {
  return member(NAMBU, index);
}
