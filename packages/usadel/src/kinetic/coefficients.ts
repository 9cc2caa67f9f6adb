import { type ComplexNdArray, type ComplexVector, type NdArray, ndArray } from '@num/core';
import { checkObject, invalidArgument, numberVector } from '@num/core/checks';
import { largestMagnitude } from '@num/core/numerics';
import { checkEnergies } from '../energies';
import { networkOf } from '../network';
import { checkPositions } from '../solver-options';
import { resultShape, type Spectral } from '../spectral/solve-spectral';
import { LocalCoefficients } from './local';

const NAMES = ['DL', 'DT', 'TT', 'rjE', 'ijE', 'cTL', 'cTT', 'dDL', 'dDT', 'dTT', 'drjE', 'dijE'] as const;

/** Arrays of the shape [energy, wire, position]. A name that starts with d is a derivative by the coordinate. */
export interface KineticCoefficients<Energies = Float64Array> extends Record<(typeof NAMES)[number], NdArray> {
  energies: Energies;
  positions: Float64Array;
}

/** One wire at one energy. `parts` are those of a, b, da and db, and `out` follows `NAMES`. */
function writeRun(parts: Float64Array[], gaps: Float64Array, out: Float64Array[], first: number): void {
  const [ar, ai, br, bi, dar, dai, dbr, dbi] = parts;
  const [DL, DT, TT, rjE, ijE, cTL, cTT, dDL, dDT, dTT, drjE, dijE] = out;
  const local = new LocalCoefficients();
  const u = new Float64Array(8);
  for (let p = 0, k = first; p < gaps.length; p += 2, k++) {
    u[0] = ar[k];
    u[1] = ai[k];
    u[2] = br[k];
    u[3] = bi[k];
    u[4] = dar[k];
    u[5] = dai[k];
    u[6] = dbr[k];
    u[7] = dbi[k];
    local.set(u, gaps[p], gaps[p + 1]);
    DL[k] = local.DL;
    DT[k] = local.DT;
    TT[k] = local.TT;
    rjE[k] = local.rjE;
    ijE[k] = local.ijE;
    dDL[k] = local.dDL;
    dDT[k] = local.dDT;
    dTT[k] = local.dTT;
    // Without a gap the rest is 0, and memory that is never written costs nothing.
    if (gaps[p] === 0 && gaps[p + 1] === 0) continue;
    cTL[k] = local.cTL;
    cTT[k] = local.cTT;
    drjE[k] = local.drjE;
    dijE[k] = local.cTL;
  }
}

/**
 * The coefficients of the kinetic equations and their derivatives, at the energies and positions of a spectral solution.
 * O(size).
 *
 * @example
 * const bank = { type: 'superconductor', gap: 100 } as const;
 * const sns = { temperature: 1, nodes: [bank, { ...bank, phase: 1 }], wires: [{ from: 0, to: 1 }] };
 * kineticCoefficients(solveSpectral(sns, { energies: [5], positions: [0.5] })).ijE.data; // [1.707]
 */
export function kineticCoefficients<Energies extends Float64Array | ComplexVector>(
  spectral: Omit<Spectral<Energies>, 'tolerance' | 'densityOfStates' | 'solutions'>,
): KineticCoefficients<Energies> {
  const given = checkObject('spectral', spectral);
  for (const key of ['circuit', 'energies', 'positions']) checkObject(`spectral.${key}`, given[key] && {});
  const network = networkOf(spectral.circuit);
  const energies = checkEnergies(network, spectral.energies);
  const positions = checkPositions(spectral.positions);
  const shape = resultShape(('re' in energies ? energies.re : energies).length, network, positions.length);
  const parts = ['a', 'b', 'da', 'db'].flatMap((key) => {
    const { re, im } = checkObject(`spectral.${key}`, given[key]) as unknown as ComplexNdArray;
    // Riccati parameters lie in the unit disc.
    const bound = key.length === 1 ? 2 : 1e200;
    return [re, im].map((list) => {
      const part = numberVector(`spectral.${key}`, list);
      if (part.length === shape[0] * shape[1] * shape[2] && largestMagnitude(part) < bound) return part;
      throw invalidArgument(`spectral.${key}`, `a solution of shape [${shape.join(', ')}]`, given[key]);
    });
  });
  const gaps = network.branches.map(({ gapAt, thouless }) => {
    const samples = Array.from(positions, (position) => gapAt?.(position) ?? { re: 0, im: 0 });
    return Float64Array.from(samples.flatMap(({ re, im }) => [re * thouless, im * thouless]));
  });
  const arrays = NAMES.map(() => ndArray(shape));
  const out = arrays.map(({ data }) => data);
  for (let run = 0; run < shape[0] * shape[1]; run++) writeRun(parts, gaps[run % shape[1]], out, run * shape[2]);
  const named = Object.fromEntries(NAMES.map((name, i) => [name, arrays[i]]));
  return { energies, positions, ...named } as KineticCoefficients<Energies>;
}
