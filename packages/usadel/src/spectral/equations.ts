import type { Complex } from '@num/core';
import type { Network } from '../network';
import { END_SLOPE, POINTS } from '../numerics/basis';
import { type Graph, graphOf } from '../numerics/graph';
import { factorComplex, solveComplex } from '../numerics/small-lu';
import { ElementEquations } from './element';
import { endSlope, type Mesh } from './field';
import { NodeConditions, turnPair } from './nodes';

function atLeast(array: Float64Array, length: number): Float64Array {
  return array.length >= length ? array.fill(0, 0, length) : new Float64Array(2 * length);
}

/**
 * Newton steps for the spectral equations on a mesh. Each element's interior is eliminated, which leaves a sparse
 * system for a and b at the ends of the elements. The factors are kept, because they serve many steps and energies.
 */
export class SpectralEquations {
  mesh!: Mesh;
  /** The last step, laid out like a field. */
  step: Float64Array = new Float64Array(0);
  #graph!: Graph;
  #energy: Complex = { re: 0, im: 0 };
  #gaps: Float64Array = new Float64Array(0);
  /** For each element: 512 numbers of LU factors, then how its interior answers each of the four end values. */
  #factors: Float64Array = new Float64Array(0);
  #swaps = new Uint8Array(0);
  #interior: Float64Array = new Float64Array(0);
  #ends: Float64Array = new Float64Array(0);
  readonly #scratch = new Float64Array(8);
  readonly #element = new ElementEquations();
  readonly #nodes: NodeConditions;

  constructor(private readonly network: Network) {
    this.#nodes = new NodeConditions(network);
  }

  setEnergy(energy: Complex): void {
    this.#energy = energy;
    this.#nodes.setEnergy(energy);
  }

  setMesh(mesh: Mesh): void {
    const { firsts, lefts, rights } = mesh;
    const count = lefts.length;
    this.mesh = mesh;
    this.#graph = graphOf(this.network, firsts);
    this.step = atLeast(this.step, 40 * count);
    this.#gaps = atLeast(this.#gaps, 16 * count);
    this.#interior = atLeast(this.#interior, 32 * count);
    this.#ends = atLeast(this.#ends, 4 * this.#graph.size);
    if (this.#swaps.length < 16 * count) {
      this.#swaps = new Uint8Array(32 * count);
      this.#factors = new Float64Array(1280 * count);
    }
    this.network.branches.forEach(({ gapAt }, wire) => {
      for (let k = 8 * firsts[wire]; gapAt && k < 8 * firsts[wire + 1]; k++) {
        const width = rights[k >> 3] - lefts[k >> 3];
        const { re, im } = gapAt(lefts[k >> 3] + width * POINTS[k & 7]);
        this.#gaps[2 * k] = re * width * width;
        this.#gaps[2 * k + 1] = im * width * width;
      }
    });
  }

  /** Finds the step from `values`, with a new Jacobian or the last one, and returns its size. */
  findStep(values: Float64Array, linearize: boolean): number {
    const { firsts, lefts, rights } = this.mesh;
    const { system, size } = this.#graph;
    const element = this.#element;
    this.#ends.fill(0, 0, 4 * size);
    if (linearize) system.blocks.fill(0);
    for (let wire = 0; wire + 1 < firsts.length; wire++) {
      const { thouless, inelastic, spinFlip } = this.network.branches[wire];
      for (let e = firsts[wire]; e < firsts[wire + 1]; e++) {
        const area = 2 * (rights[e] - lefts[e]) ** 2;
        element.energyRe = (this.#energy.im / thouless + inelastic) * area;
        element.energyIm = (-this.#energy.re / thouless) * area;
        element.spinFlip = spinFlip * area;
        element.residual(values, this.#gaps, e, this.#interior, linearize);
        if (linearize) this.#condense(wire, e);
        this.#reduce(wire, e, values);
      }
    }
    this.#nodes.apply({ mesh: this.mesh, values }, this.#ends, linearize ? system : undefined);
    if (linearize) system.factor();
    return this.#expand();
  }

  /** How far the solution moves if the terms of its equations are off by their own size. Overwrites `step`. */
  sensitivity(values: Float64Array): number {
    const { firsts } = this.mesh;
    this.#ends.fill(0);
    for (let wire = 0; wire + 1 < firsts.length; wire++) {
      for (let e = firsts[wire]; e < firsts[wire + 1]; e++) {
        for (let k = 0; k < 32; k += 2) {
          const size = Math.abs(values[40 * e + 8 + k]) + Math.abs(values[40 * e + 9 + k]);
          // Unequal factors for a and b keep any symmetry from hiding a soft mode.
          this.#interior[32 * e + k] = size * (k & 2 ? 0.3 : 0.8);
          this.#interior[32 * e + k + 1] = size * (k & 2 ? -0.9 : 0.5);
        }
        this.#reduce(wire, e);
      }
    }
    for (const { vertex, conductance } of this.network.contacts) {
      if (conductance === Infinity) this.#ends.fill(0, 4 * vertex, 4 * vertex + 4);
    }
    return this.#expand();
  }

  /** The phase by which an element's end is ahead of its vertex. */
  #angle(wire: number, e: number, end: number): number {
    return end === 1 && e + 1 === this.mesh.firsts[wire + 1] ? this.network.branches[wire].phaseJump : 0;
  }

  /** The factor from a slope by t at an element's end to its term in the equation of the vertex. */
  #weight(wire: number, e: number, end: number): number {
    return ((1 - 2 * end) * this.network.branches[wire].weight) / (this.mesh.rights[e] - this.mesh.lefts[e]);
  }

  /** Factors an element, and adds how its end slopes depend on its end values to the sparse system. */
  #condense(wire: number, e: number): void {
    const m = this.#factors;
    const block = this.#scratch;
    const { system, vertices } = this.#graph;
    this.#element.jacobian(m, 640 * e);
    factorComplex(m, 640 * e, this.#swaps, 16 * e);
    for (let c = 0; c < 4; c++) solveComplex(m, 640 * e, this.#swaps, 16 * e, m, 640 * e + 512 + 32 * c);
    for (let end = 0; end < 2; end++) {
      for (let source = 0; source < 2; source++) {
        for (let k = 0; k < 8; k++) {
          const first = 640 * e + 512 + 64 * source + 16 * (k & 2) + 2 * (k >> 2) + (k & 1);
          let slope = k === 0 || k === 6 ? 2 * source - 1 : 0;
          for (let j = 0; j < 8; j++) slope += END_SLOPE[8 * end + j] * m[first + 4 * j];
          block[k] = slope;
        }
        for (let k = 0; k < 2; k++) {
          turnPair(block, 4 * k, 2, this.#angle(wire, e, source));
          turnPair(block, 2 * k, 4, -this.#angle(wire, e, end));
        }
        const at = system.place(vertices[2 * e + end], vertices[2 * e + source]);
        const weight = this.#weight(wire, e, end);
        for (let k = 0; k < 8; k++) system.blocks[at + k] += weight * block[k];
      }
    }
  }

  /** Solves an element's interior with its ends held, and hands the slopes that result to its vertices. */
  #reduce(wire: number, e: number, values?: Float64Array): void {
    const z = this.#interior;
    const slope = this.#scratch;
    solveComplex(this.#factors, 640 * e, this.#swaps, 16 * e, z, 32 * e);
    for (let end = 0; end < 2; end++) {
      for (let part = 0; part < 4; part++) {
        let sum = values ? endSlope(values, e, end, part) : 0;
        for (let j = 0; j < 8; j++) sum += END_SLOPE[8 * end + j] * z[32 * e + 4 * j + part];
        slope[part] = sum;
      }
      turnPair(slope, 0, 2, -this.#angle(wire, e, end));
      const at = 4 * this.#graph.vertices[2 * e + end];
      const weight = this.#weight(wire, e, end);
      for (let part = 0; part < 4; part++) this.#ends[at + part] -= weight * slope[part];
    }
  }

  /** Solves for the ends, fills in the interiors, and returns about the largest change in a or b. */
  #expand(): number {
    const { step, mesh } = this;
    const { system, vertices } = this.#graph;
    const m = this.#factors;
    const z = this.#interior;
    const ends = this.#ends;
    system.solve(ends);
    let largest = 0;
    for (let wire = 0; wire + 1 < mesh.firsts.length; wire++) {
      for (let e = mesh.firsts[wire]; e < mesh.firsts[wire + 1]; e++) {
        const at = 40 * e;
        for (let k = 0; k < 8; k++) step[at + k] = ends[4 * vertices[2 * e + (k >> 2)] + (k & 3)];
        turnPair(step, at + 4, 2, this.#angle(wire, e, 1));
        for (let k = 0; k < 8; k += 2) largest = Math.max(largest, step[at + k] ** 2 + step[at + k + 1] ** 2);
        for (let k = 0; k < 32; k += 2) {
          let re = z[32 * e + k];
          let im = z[32 * e + k + 1];
          for (let c = 0, p = 640 * e + 512 + k; c < 8; c += 2, p += 32) {
            re += m[p] * step[at + c] - m[p + 1] * step[at + c + 1];
            im += m[p] * step[at + c + 1] + m[p + 1] * step[at + c];
          }
          step[at + 8 + k] = re;
          step[at + 9 + k] = im;
          // A second derivative moves the function by at most an eighth of itself, and far less near the ends.
          const reach = (POINTS[k >> 2] * (1 - POINTS[k >> 2])) / 2;
          largest = Math.max(largest, (re * re + im * im) * reach * reach);
        }
      }
    }
    return Math.sqrt(largest);
  }
}
