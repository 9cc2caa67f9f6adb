import { largestMagnitude } from '@num/core/numerics';
import type { Network } from '../network';
import { POINTS } from '../numerics/basis';
import { POINT_COUNT } from '../spectral/layout';
import { type Approximation, approximateWire } from './approximate';
import { kineticEngine } from './engine';
import { Area, Element } from './kernels/heap-map';
import { KineticNodes } from './nodes';
import { KineticSolution } from './solution';
import type { CoefficientSource } from './source';
import { VertexSystem } from './system';

/** Halving more often than this makes elements that positions cannot tell apart. */
const MAX_ROUNDS = 60;
const MAX_ADDED_PER_WIRE = 2000;
/** The squares of anything smaller underflow in the estimate of the error. */
const NEGLIGIBLE = 1e-140;

export interface KineticSettings {
  network: Network;
  tolerance: number;
  /** Told of an energy that misses the tolerance, which then gets the solution on the finest mesh. */
  onMiss: (message: string) => void;
  approximation?: Required<Approximation>;
}

/** Solves the kinetic equations one energy at a time. It starts from the mesh of its source, and refines that as it must. */
export class KineticSolver {
  readonly #engine = kineticEngine();
  readonly #system: VertexSystem;
  readonly #solution: KineticSolution;
  /** Added to DL, to keep the equations regular inside a gap. It outweighs the square of the spectral error. */
  readonly #leak: number;
  #energy = 0;
  /** Where the records of the elements end in the heap. */
  #heapEnd = 0;

  constructor(
    readonly source: CoefficientSource,
    private readonly settings: KineticSettings,
  ) {
    const { network, tolerance, approximation } = settings;
    this.#system = new VertexSystem(network);
    this.#solution = new KineticSolution(source, this.#system, approximation?.supercurrent !== false);
    this.#leak = Math.max(1e-15, Math.min(100 * tolerance, 0.01) * tolerance);
  }

  moveTo(energy: number): void {
    this.#energy = energy;
    this.source.moveTo(energy);
  }

  /**
   * Solves for each drive, which holds fL and fT for each node. `closedFL` holds where no terminal imposes fL. The result
   * lasts until any solver moves on.
   */
  solve(drives: Float64Array[], closedFL = 0): KineticSolution {
    const { network, tolerance, approximation, onMiss } = this.settings;
    const nodes = new KineticNodes(network, this.source, this.#energy, this.#leak, approximation !== undefined);
    const solution = this.#solution;
    const system = this.#system;
    this.#heapEnd = this.source.heapEnd;
    solution.elements = this.#firstElements(nodes);
    const most = this.#heapEnd + 2 * Element.Size * MAX_ADDED_PER_WIRE * network.branches.length;
    for (let round = 1; ; round++) {
      system.assemble(solution.elements, this.#heapEnd, drives.length);
      nodes.apply(system);
      system.factor();
      let isCoarse = false;
      for (let d = 0; d < drives.length; d++) {
        const given = Math.max(largestMagnitude(drives[d]), closedFL);
        if (given === 0) continue;
        nodes.drive(system, d, drives[d], closedFL);
        // fT = 1 in a superconductor can pump fL far beyond 1, into a part that it can hardly leave.
        const size = Math.max(given, system.solve(d));
        if (approximation || size < NEGLIGIBLE) continue;
        const allowed = Math.max(tolerance * size, NEGLIGIBLE);
        if (this.#engine.kernels.markCoarse(solution.elements[0][0], system.solution(d), allowed)) isCoarse = true;
      }
      if (!isCoarse) return solution;
      if (round === MAX_ROUNDS || this.#heapEnd > most) break;
      solution.elements = solution.elements.map((list, wire) => this.#refine(nodes, wire, list));
    }
    const remedy = 'raise the tolerance, or give the wires a small inelastic rate';
    onMiss(`the kinetic equations miss the tolerance ${tolerance} at the energy ${this.#energy}; ${remedy}`);
    return solution;
  }

  #firstElements(nodes: KineticNodes): number[][] {
    const { firsts, lefts, rights } = this.source.mesh;
    return this.settings.network.branches.map((_, wire) => {
      if (this.settings.approximation) return [this.#addElement(nodes, wire, 0, 1)];
      const list: number[] = [];
      for (let e = firsts[wire]; e < firsts[wire + 1]; e++)
        list.push(this.#addElement(nodes, wire, lefts[e], rights[e]));
      return list;
    });
  }

  #refine(nodes: KineticNodes, wire: number, elements: number[]): number[] {
    const finer: number[] = [];
    for (const element of elements) {
      const { numbers } = this.#engine.heap;
      const left = numbers[element + Element.Left];
      const right = numbers[element + Element.Right];
      const middle = (left + right) / 2;
      if (numbers[element + Element.IsCoarse] && left < middle && middle < right) {
        finer.push(this.#addElement(nodes, wire, left, middle), this.#addElement(nodes, wire, middle, right));
      } else {
        numbers[element + Element.IsCoarse] = 0;
        finer.push(element);
      }
    }
    return finer;
  }

  /** Solves a new element, and returns where its record is. */
  #addElement(nodes: KineticNodes, wire: number, left: number, right: number): number {
    const { network, approximation } = this.settings;
    const { from, to, weight } = network.branches[wire];
    const element = this.#heapEnd;
    this.#heapEnd += Element.Size;
    const numbers = this.#engine.heap.reserve(this.#heapEnd);
    numbers[element + Element.Left] = left;
    numbers[element + Element.Right] = right;
    numbers[element + Element.Weight] = weight;
    numbers[element + Element.IsCoarse] = 0;
    const leak = nodes.isOpen(from) ? this.#leak : Infinity;
    if (approximation) {
      const blocked = +nodes.isBlocked(from) - +nodes.isBlocked(to);
      const currents = approximateWire(this.source, wire, approximation, leak, blocked);
      numbers.set(currents, element + Element.LeftCurrents);
      return element;
    }
    for (let i = 0; i < POINT_COUNT; i++) numbers[Area.Positions + i] = left + (right - left) * POINTS[i];
    this.source.sample(wire, POINT_COUNT);
    this.#engine.kernels.collocate(element, leak);
    return element;
  }
}
