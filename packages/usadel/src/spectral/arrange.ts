// Lays a mesh out in a workspace, as kernels/areas.ts describes.

import { Link, SAMPLES_PER_ELEMENT, Slot, Table } from '../kernels/areas';
import type { Branch, Network } from '../network';
import { POINTS } from '../numerics/basis';
import { Elimination } from '../numerics/elimination';
import type { Mesh } from './field';
import { POINT_COUNT, ROW_COUNT } from './layout';
import type { Model } from './model';
import type { Workspace } from './workspace';

/** The left and the right vertex of each element. The cuts inside wires are numbered after the network's vertices. */
function verticesOf({ branches, ends }: Network, { firsts }: Mesh): number[] {
  const vertices: number[] = [];
  for (let wire = 0, next = ends.length; wire < branches.length; wire++) {
    vertices.push(branches[wire].from);
    for (let e = firsts[wire] + 1; e < firsts[wire + 1]; e++) vertices.push(next, next++);
    vertices.push(branches[wire].to);
  }
  return vertices;
}

function writePlan(numbers: Float64Array, { order, later, targets }: Elimination): void {
  const plan = numbers[Slot.Plan] | 0;
  for (let step = 0, at = plan + order.length, next = 0; step < order.length; step++) {
    const list = later[step];
    const neighbours = list.length / 2;
    numbers[plan + step] = at;
    numbers[at++] = order[step];
    numbers[at++] = neighbours;
    for (let k = 0; k < list.length; k++) numbers[at++] = list[k];
    for (let k = 0; k < neighbours * neighbours; k++) numbers[at++] = targets[next++];
  }
}

/** Sizes the workspace, enters it, and writes all that lasts for as long as the mesh but the gaps and the factors. */
export function arrange(workspace: Workspace, network: Network, model: Model, mesh: Mesh, isReal: boolean): void {
  const { firsts, lefts, rights } = mesh;
  const { branches, contacts, barriers } = network;
  const { functions, boundaries, coefficientCount } = model;
  const elements = lefts.length;
  const points = POINT_COUNT * elements;
  const vertices = verticesOf(network, mesh);
  const vertexCount = network.ends.length + elements - branches.length;
  const plan = new Elimination(vertexCount, vertices.concat(...barriers.map((barrier) => barrier.vertices)));
  const fixed: number[] = [];
  const isFixed: boolean[] = [];
  contacts.forEach(({ vertex, conductance }, k) => {
    isFixed[vertex] = conductance === Infinity;
    if (isFixed[vertex]) fixed.push(vertex, k);
  });

  const row = 2 * functions;
  const unknowns = isReal ? functions : row;
  const header: number[] = new Array(Slot.End).fill(0);
  let end: number = Table.End;
  const allot = (area: Slot, size: number): void => {
    header[area] = end;
    // Even starts keep complex numbers aligned.
    end += size + (size % 2);
  };
  header[Slot.Functions] = functions;
  header[Slot.Unknowns] = unknowns;
  header[Slot.Conjugation] = model.conjugation;
  header[Slot.ElementCount] = elements;
  header[Slot.VertexCount] = vertexCount;
  header[Slot.FixedCount] = fixed.length / 2;
  header[Slot.BoundaryCount] = boundaries.length;
  allot(Slot.Links, Link.Size * elements);
  allot(Slot.Plan, vertexCount + plan.blockCount + plan.targets.length);
  allot(Slot.Fixed, fixed.length);
  allot(Slot.Boundaries, 2 * boundaries.length);
  allot(Slot.Coefficients, coefficientCount * elements);
  allot(Slot.Gaps, 2 * points);
  allot(Slot.Factors, ROW_COUNT * functions * unknowns * points);
  allot(Slot.Blocks, functions * unknowns * plan.blockCount);
  allot(Slot.Values, ROW_COUNT * row * elements);
  allot(Slot.Vertices, row * vertexCount);
  allot(Slot.Reservoirs, row * contacts.length);
  allot(Slot.Points, 2 * row * points);
  allot(Slot.Terms, row * points);
  allot(Slot.Derivatives, 2 * row * functions * points);
  allot(Slot.Fluxes, (row + 2 * row * functions) * boundaries.length);
  allot(Slot.Step, ROW_COUNT * unknowns * elements);
  allot(Slot.VertexStep, unknowns * vertexCount);
  allot(Slot.Samples, 2 * SAMPLES_PER_ELEMENT * row * elements);
  allot(Slot.Sizes, 2 * SAMPLES_PER_ELEMENT * elements);
  allot(Slot.Excess, elements);
  // The inverse of an element needs the most.
  allot(Slot.Scratch, 5 * ROW_COUNT * functions);
  workspace.reset(header[Slot.Values], end);
  const numbers = workspace.enter();
  numbers.set(header);
  numbers.set(fixed, header[Slot.Fixed]);
  writePlan(numbers, plan);

  boundaries.forEach(({ vertex, farVertex }, k) => {
    numbers[header[Slot.Boundaries] + 2 * k] = vertex;
    numbers[header[Slot.Boundaries] + 2 * k + 1] = farVertex === undefined ? -1 : plan.block(vertex, farVertex);
  });
  for (let wire = 0; wire < branches.length; wire++) {
    const { weight, phaseJump } = branches[wire];
    for (let e = firsts[wire]; e < firsts[wire + 1]; e++) {
      const link = header[Slot.Links] + Link.Size * e;
      const left = vertices[2 * e];
      const right = vertices[2 * e + 1];
      const angle = e + 1 === firsts[wire + 1] ? phaseJump : 0;
      numbers[link + Link.LeftVertex] = left;
      numbers[link + Link.RightVertex] = right;
      numbers[link + Link.LeftWeight] = isFixed[left] ? 0 : weight / (rights[e] - lefts[e]);
      numbers[link + Link.RightWeight] = isFixed[right] ? 0 : -weight / (rights[e] - lefts[e]);
      numbers[link + Link.Turn] = Math.cos(angle);
      numbers[link + Link.Turn + 1] = Math.sin(angle);
      numbers[link + Link.Blocks] = plan.block(left, right);
      numbers[link + Link.Blocks + 1] = plan.block(right, left);
      model.writeCoefficients(numbers, header[Slot.Coefficients] + coefficientCount * e, wire, lefts[e], rights[e]);
    }
  }
}

/** The gap's samples on each element so far, by its middle. The meshes of different energies have most in common. */
const knownGaps = new WeakMap<Branch, Map<number, number[]>>();

export function writeGaps(numbers: Float64Array, { branches }: Network, { firsts, lefts, rights }: Mesh): void {
  const size = 2 * POINT_COUNT;
  const gaps = numbers[Slot.Gaps];
  branches.forEach((branch, wire) => {
    const { gapAt } = branch;
    if (!gapAt) {
      numbers.fill(0, gaps + size * firsts[wire], gaps + size * firsts[wire + 1]);
      return;
    }
    const known = knownGaps.get(branch) ?? new Map<number, number[]>();
    knownGaps.set(branch, known);
    for (let e = firsts[wire]; e < firsts[wire + 1]; e++) {
      const width = rights[e] - lefts[e];
      let samples = known.get(lefts[e] + rights[e]);
      if (!samples) {
        samples = [];
        for (let j = 0; j < POINT_COUNT; j++) {
          const { re, im } = gapAt(lefts[e] + width * POINTS[j]);
          samples.push(re * width * width, im * width * width);
        }
        known.set(lefts[e] + rights[e], samples);
      }
      numbers.set(samples, gaps + size * e);
    }
  });
}
