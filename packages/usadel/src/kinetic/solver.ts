import { type Complex, NumError } from '@num/core';
import { largestMagnitude } from '@num/core/numerics';
import { type Graph, graphOf } from '../numerics/graph';
import type { Field } from '../spectral/field';
import type { Tracker } from '../spectral/tracker';
import { type Approximation, approximateWire } from './approximate';
import { KineticElement, Part } from './element';
import { CoefficientReader } from './local';
import { KineticNodes } from './nodes';
import { KineticSolution } from './solution';

const MAX_ROUNDS = 60;
const MAX_ADDED_PER_WIRE = 2000;

/** Solves the kinetic equations one energy at a time. It starts from the spectral mesh, and refines that as it must. */
export class KineticSolver {
  /** The coefficients at the present energy. */
  readonly reader: CoefficientReader;
  readonly #solution: KineticSolution;
  /** Added to DL, to keep the equations regular inside a gap. It outweighs the square of the spectral error. */
  readonly #leak: number;
  readonly #pool: KineticElement[] = [];
  #used = 0;
  #energy!: Complex;
  #field!: Field;
  #graph: Graph | undefined;

  constructor(
    private readonly tracker: Tracker,
    private readonly fieldAt: (energy: Complex) => Field,
    private readonly approximation?: Required<Approximation>,
  ) {
    const { network, tolerance } = tracker;
    this.reader = new CoefficientReader(network);
    this.#solution = new KineticSolution(this.reader, approximation);
    this.#leak = Math.max(1e-15, Math.min(100 * tolerance, 0.01) * tolerance);
  }

  moveTo(energy: number): void {
    this.#energy = { re: energy, im: 0 };
    // The coefficients are infinite exactly on a gap edge, so they are taken a rounding error away.
    if (this.tracker.isOnEdge(this.#energy)) this.#energy.im = 2e-16 * energy;
    this.#field = this.fieldAt(this.#energy);
    this.reader.use(this.#field);
  }

  /** Solves for each drive, which holds fL and fT for each node. The result is overwritten by the next call. */
  solve(drives: Float64Array[]): KineticSolution {
    const { network, tolerance } = this.tracker;
    const nodes = new KineticNodes(network, this.#energy, this.#field);
    const solution = this.#solution;
    const sizes = drives.map(largestMagnitude);
    let elements = this.#firstElements(nodes);
    const most = elements.length + MAX_ADDED_PER_WIRE * network.branches.length;
    for (let round = 0; round < MAX_ROUNDS && elements.length <= most; round++) {
      const graph = this.#assemble(elements, nodes);
      solution.reset(graph, elements, drives.length);
      drives.forEach((drive, d) => {
        if (sizes[d] === 0) return;
        nodes.drive(drive, solution.values[d]);
        graph.system.solve(solution.values[d]);
        // fT = 1 in a superconductor can pump fL far beyond 1, into a part that it can hardly leave.
        sizes[d] = Math.max(largestMagnitude(drive), largestMagnitude(solution.values[d]));
      });
      if (this.approximation) return solution;
      const finer: KineticElement[] = [];
      elements.forEach((element, e) => {
        const { wire, left, right } = element;
        const isFine = (size: number, d: number): boolean =>
          size < 1e-140 || solution.errorOn(e, d) <= Math.max(tolerance * size, 1e-140);
        if (sizes.every(isFine)) finer.push(element);
        else {
          const middle = (left + right) / 2;
          finer.push(this.#element(nodes, wire, left, middle), this.#element(nodes, wire, middle, right));
        }
      });
      if (finer.length === elements.length) return solution;
      elements = finer;
    }
    throw new NumError(
      'no-convergence',
      `the kinetic equations miss the tolerance ${tolerance} at the energy ${this.#energy.re}; ` +
        'raise the tolerance, or give the wires a small inelastic rate',
    );
  }

  #firstElements(nodes: KineticNodes): KineticElement[] {
    const { firsts, lefts, rights } = this.#field.mesh;
    const elements: KineticElement[] = [];
    this.#used = 0;
    for (let wire = 0; wire + 1 < firsts.length; wire++) {
      if (this.approximation) elements.push(this.#element(nodes, wire, 0, 1));
      else
        for (let e = firsts[wire]; e < firsts[wire + 1]; e++)
          elements.push(this.#element(nodes, wire, lefts[e], rights[e]));
    }
    return elements;
  }

  #element(nodes: KineticNodes, wire: number, left: number, right: number): KineticElement {
    if (this.#used === this.#pool.length) this.#pool.push(new KineticElement());
    const element = this.#pool[this.#used++];
    element.wire = wire;
    element.left = left;
    element.right = right;
    const leak = nodes.isOpen[wire] ? this.#leak : Infinity;
    if (this.approximation) {
      const { from, to } = this.tracker.network.branches[wire];
      approximateWire(
        element,
        this.reader,
        this.approximation,
        leak,
        +nodes.blocked.has(from) - +nodes.blocked.has(to),
      );
    } else element.collocate(this.reader, leak);
    return element;
  }

  /** Factors the system that says that the currents into the wires at each vertex add up to what a barrier brings. */
  #assemble(elements: KineticElement[], nodes: KineticNodes): Graph {
    const { network } = this.tracker;
    const firsts = [0];
    for (let e = 0; e < elements.length; e++) firsts[elements[e].wire + 1] = e + 1;
    if (!this.#graph?.firsts.every((first, wire) => first === firsts[wire])) this.#graph = graphOf(network, firsts);
    const { system, vertices } = this.#graph;
    const m = system.blocks.fill(0);
    for (let e = 0; e < elements.length; e++) {
      const { wire, left, right, responses } = elements[e];
      for (let end = 0; end < 2; end++) {
        const weight = ((1 - 2 * end) * network.branches[wire].weight) / (right - left);
        const byLeft = system.place(vertices[2 * e + end], vertices[2 * e]);
        const byRight = system.place(vertices[2 * e + end], vertices[2 * e + 1]);
        for (let row = 0; row < 8; row += 4) {
          const part = row === 0 ? Part.JL : end === 0 ? Part.LeftKT : Part.RightKT;
          m[byLeft + row] -= weight * responses[part];
          m[byRight + row] += weight * responses[part];
          m[byLeft + row + 2] += weight * (responses[2 * Part.Count + part] - responses[Part.Count + part]);
          m[byRight + row + 2] += weight * responses[Part.Count + part];
        }
      }
    }
    nodes.apply(system, this.reader, this.#leak, this.approximation !== undefined);
    system.factor(nodes.rowSums(this.#graph.size));
    return this.#graph;
  }
}
