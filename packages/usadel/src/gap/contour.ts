import { integrate } from '@num/calculus';
import { type Complex, complexDivide, complexMultiply, complexTanh } from '@num/core';
import { THERMAL_REACH } from '../energies';
import { gaussRule, legendreValues } from '../numerics/gauss';
import type { Method } from '../transport/supercurrent';
import { endOfSum, frequencyRule, pointsNeeded } from './frequencies';

/** A term w A + (w B)* of the gap equation in equilibrium, for the places whose Debye energy is in a range. */
export interface Term {
  energy: Complex;
  weight: Complex;
  debye: [least: number, most: number];
}

export interface ContourSettings {
  method: Method;
  temperature: number;
  tolerance: number;
  /** The lowest frequency to resolve. */
  finest: number;
  /** Above this energy the spectra are smooth. */
  smoothAbove: number;
}

/** The integral of tanh(E / 2T) A along a quarter ellipse, from between two Matsubara frequencies to the Debye energy. */
function arcTerms(debye: number, { temperature, tolerance, smoothAbove }: ContourSettings): Term[] {
  const height = endOfSum(debye, temperature) || debye / 2;
  const energyAt = (angle: number): Complex => ({ re: debye * Math.cos(angle), im: height * Math.sin(angle) });
  // Panels shrink towards the real axis until they are no wider than their distance from any gap edge.
  const clearance = Math.min(1.5, Math.max(Math.log(debye / smoothAbove), tolerance));
  const terms: Term[] = [];
  for (let high = Math.PI / 2; high > 0; ) {
    const low = high > 2 * clearance ? high / 3 : 0;
    const isThermal = high === Math.PI / 2 || debye < 2 * THERMAL_REACH * temperature;
    const count = (isThermal ? 2 : 1) * pointsNeeded(high - low, Math.max(low, clearance), 10 * tolerance);
    const { points, toLegendre } = gaussRule(count);
    // tanh varies far faster than E A, so only E A is interpolated, and the rest is integrated into the weights.
    const moments = (t: number): number[] => {
      const angle = low + (high - low) * t;
      const { re, im } = energyAt(angle);
      const step =
        re < THERMAL_REACH * temperature ? complexTanh({ re: re / temperature / 2, im: im / temperature / 2 }) : 1;
      const slope = { re: Math.sin(angle), im: (-height / debye) * Math.cos(angle) };
      const factor = complexMultiply(complexDivide(slope, { re: re / debye, im: im / debye }), step);
      return legendreValues(count - 1, 2 * t - 1).flatMap((p) => [p * factor.re, p * factor.im]);
    };
    const breakPoints = [2, 10, THERMAL_REACH].map((temperatures) => 1 - (temperatures * temperature) / debye);
    const { value } = integrate(moments, 0, 1, { absoluteTolerance: Math.max(tolerance / 1e3, 1e-13), breakPoints });
    points.forEach((t, j) => {
      const energy = energyAt(low + (high - low) * t);
      const [re, im] = [0, 1].map((part) =>
        points.reduce((sum, _, k) => sum + (high - low) * toLegendre[k * count + j] * value[2 * k + part], 0),
      );
      terms.push({ energy, weight: complexMultiply({ re, im }, energy), debye: [debye, debye] });
    });
    high = low;
  }
  return terms.sort((p, q) => q.energy.im - p.energy.im);
}

/**
 * The terms of the gap equation in equilibrium, in a good order for solving. Its real-time form is the integral of
 * tanh(E / 2T) A from minus to plus the Debye energy, which the residue theorem turns into the Matsubara sum and an arc.
 */
export function contourTerms(debyeEnergies: Float64Array, settings: ContourSettings): Term[] {
  const { method, temperature, finest, tolerance } = settings;
  const cutoffs = [...new Set(debyeEnergies)].filter((cutoff) => cutoff > 0).sort((p, q) => p - q);
  const sums = cutoffs.flatMap((cutoff, k) => {
    const [from, to] = [cutoffs[k - 1] ?? 0, cutoff].map((end) => endOfSum(end, temperature));
    return frequencyRule(from, to, temperature, finest, tolerance).map(
      ([im, weight]): Term => ({ energy: { re: 0, im }, weight: { re: 0, im: weight }, debye: [cutoff, Infinity] }),
    );
  });
  const arcs = method === 'real-time' ? cutoffs.flatMap((cutoff) => arcTerms(cutoff, settings)) : [];
  return [...sums.reverse(), ...arcs];
}
