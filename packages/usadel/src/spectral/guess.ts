import type { Complex } from '@num/core';
import type { Field, Mesh } from './field';
import { transfer } from './mesh';

export interface Solved {
  energy: Complex;
  field: Field;
}

/** How many solutions a guess is extrapolated from. */
export const HISTORY = 4;

/** A weighted sum of fields, with values of its own. */
export function combine(mesh: Mesh, fields: Field[], weights: number[]): Field {
  const values = new Float64Array(40 * mesh.lefts.length);
  fields.forEach((field, j) => {
    const term = transfer(field, mesh);
    const weight = weights[j];
    for (let k = 0; k < values.length; k++) values[k] += weight * term[k];
  });
  return { mesh, values };
}

/** Lagrange's extrapolation from those solutions, newest first, that lead to the energy in steps like the next. */
export function leadingRun(solved: Solved[], energy: Complex): { fields: Field[]; weights: number[] } {
  const step = { re: energy.re - solved[0].energy.re, im: energy.im - solved[0].energy.im };
  const [along, across] = Math.abs(step.re) > Math.abs(step.im) ? (['re', 'im'] as const) : (['im', 're'] as const);
  const offsets = [1];
  for (const { energy: old } of solved.slice(1, HISTORY)) {
    const offset = (energy[along] - old[along]) / step[along];
    const spacing = offset - offsets[offsets.length - 1];
    const aside = (energy[across] - old[across] - offset * step[across]) / step[along];
    if (!(spacing > 0.3 && spacing < 10 && Math.abs(aside) < 1e-6)) break;
    offsets.push(offset);
  }
  const weights = offsets.map((own, j) =>
    offsets.reduce((w, other, k) => (k === j ? w : (w * other) / (other - own)), 1),
  );
  return { fields: offsets.map((_, j) => solved[j].field), weights };
}

/** The largest change of a or b at the ends of the elements. */
export function changeBetween(old: Field, next: Field): number {
  const before = transfer(old, next.mesh);
  let most = 0;
  for (let at = 0; at < before.length; at += 40) {
    for (let k = at; k < at + 8; k++) most = Math.max(most, Math.abs(before[k] - next.values[k]));
  }
  return most;
}
