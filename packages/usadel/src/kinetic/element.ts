import { missedCoefficient, POINTS, RAMP, RAMP_POWERS, WEIGHTS } from '../numerics/basis';
import { solveAugmented } from '../numerics/small-lu';
import type { CoefficientReader } from './local';

// The solver carries kT = jT - jS fL in place of jT. Then kT' = cTT fT - jS fL', only differences of fL appear, and
// equilibrium is an exact solution however coarse the mesh.

/**
 * Where a solution on an element keeps its parts. It starts with the slopes by t of fL and fT, point after point. The
 * currents are multiplied by the element's width.
 */
export enum Part {
  JL = 16,
  LeftKT = 17,
  /** The slope of kT at each point. */
  Source = 18,
  RightKT = 26,
  Count = 27,
}

/** The error of a polynomial whose slope lacks P_8, with a margin of three. */
const ERROR_PER_COEFFICIENT = 0.06;
/** 18 equations, with a right-hand side for each input. */
const matrix = new Float64Array(18 * 21);
const couplings = new Float64Array(16);

/** The kinetic equations on a stretch of a wire, solved for any values at its ends. */
export class KineticElement {
  wire = 0;
  left = 0.5;
  right = 0.5;
  /** The largest DL and DT on it. */
  largestDL = 0.5;
  largestDT = 0.5;
  /** The solutions for three inputs: a rise of fL by 1, a rise of fT by 1, and fT = 1 at both ends. */
  readonly responses = new Float64Array(3 * Part.Count);

  /** `leak` is added to DL. If it is Infinity, fL is taken out of the problem. */
  collocate(reader: CoefficientReader, leak: number): void {
    const m = matrix.fill(0);
    const ramp = RAMP;
    const width = this.right - this.left;
    const isCoupled = leak < Infinity;
    this.largestDL = 0;
    this.largestDT = 0;
    for (let i = 0; i < 8; i++) {
      const local = reader.read(this.wire, this.left + width * POINTS[i]);
      const row = 42 * i;
      const supercurrent = isCoupled ? local.ijE * width : 0;
      couplings[2 * i] = supercurrent;
      couplings[2 * i + 1] = local.cTT * width * width;
      this.largestDL = Math.max(this.largestDL, local.DL);
      this.largestDT = Math.max(this.largestDT, local.DT);
      for (let j = 0; j < 8; j++) m[row + 2 * j + 1] = supercurrent * ramp[8 * i + j];
      m[row + 2 * i] = isCoupled ? local.DL + leak : 1;
      m[row + 2 * i + 1] -= isCoupled ? local.TT : 0;
      m[row + 16] = -1;
      m[row + 20] = -supercurrent;
      m[row + 21 + 2 * i] = isCoupled ? local.TT : 0;
      m[row + 22 + 2 * i] = local.DT;
      m[row + 38] = -1;
      m[336 + 2 * i] = WEIGHTS[i];
      m[358 + 2 * i] = WEIGHTS[i];
    }
    m[354] = 1;
    m[376] = 1;
    for (let i = 0, row = 21; i < 8; i++, row += 42) {
      for (let j = 0; j < 8; j++) {
        m[row + 2 * j] += ramp[8 * i + j] * couplings[2 * j];
        const sink = ramp[8 * i + j] * couplings[2 * j + 1];
        if (sink === 0) continue;
        m[row + 20] += sink;
        for (let k = 0; k < 8; k++) m[row + 2 * k + 1] -= sink * ramp[8 * j + k];
      }
    }
    solveAugmented(m, 18, 21);
    for (let input = 0; input < 3; input++) this.#keep(input);
  }

  /** One part of the solution with these values at the ends, which are fL and fT at the left and then at the right. */
  part(part: number, ends: Float64Array): number {
    const r = this.responses;
    return (
      r[part] * (ends[2] - ends[0]) + r[Part.Count + part] * (ends[3] - ends[1]) + r[2 * Part.Count + part] * ends[1]
    );
  }

  /** The estimated error in fL and fT. `parts` is scratch space. */
  error(ends: Float64Array, parts: Float64Array): number {
    for (let k = 0; k < Part.Count; k++) parts[k] = this.part(k, ends);
    // Deep in a gap there are no states for fL to fill, and noise in the coefficients decides its value.
    const states = Math.min(1, 100 * Math.sqrt(this.largestDL));
    const missed = Math.max(
      states * missedCoefficient(parts, 0, 2, 1),
      missedCoefficient(parts, 1, 2, 1),
      missedCoefficient(parts, Part.Source, 1, 1) / this.largestDT,
    );
    return ERROR_PER_COEFFICIENT * missed;
  }

  /** Writes 9 ascending powers of 2t - 1 for each of fL, fT and kT. `parts` is scratch space. */
  writePowers(ends: Float64Array, parts: Float64Array, out: Float64Array): void {
    const table = RAMP_POWERS;
    const perWidth = 1 / (this.right - this.left);
    for (let k = 0; k < Part.Count; k++) parts[k] = this.part(k, ends);
    for (let k = 0; k < 9; k++) {
      let fL = k === 0 ? ends[0] : 0;
      let fT = k === 0 ? ends[1] : 0;
      let kT = k === 0 ? parts[Part.LeftKT] : 0;
      for (let j = 0; j < 8; j++) {
        fL += table[8 * k + j] * parts[2 * j];
        fT += table[8 * k + j] * parts[2 * j + 1];
        kT += table[8 * k + j] * parts[Part.Source + j];
      }
      out[k] = fL;
      out[9 + k] = fT;
      out[18 + k] = kT * perWidth;
    }
  }

  #keep(input: number): void {
    const r = this.responses;
    const at = Part.Count * input;
    for (let k = 0; k < 18; k++) r[at + k] = matrix[21 * k + 18 + input];
    let kT = r[at + Part.LeftKT];
    for (let i = 0; i < 8; i++) {
      let fT = input === 2 ? 1 : 0;
      if (couplings[2 * i + 1] !== 0) for (let j = 0; j < 8; j++) fT += RAMP[8 * i + j] * r[at + 2 * j + 1];
      const source = couplings[2 * i + 1] * fT - couplings[2 * i] * r[at + 2 * i];
      r[at + Part.Source + i] = source;
      kT += WEIGHTS[i] * source;
    }
    r[at + Part.RightKT] = kT;
  }
}
