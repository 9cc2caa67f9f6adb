import { checkLength, invalidArgument } from '@num/core/checks';
import { checkIndex } from '../circuit/fields';
import { isTerminal } from '../circuit/helpers';
import type { Circuit } from '../circuit/types';

/** A list of different terminals, by default all. */
export function checkTerminals(name: string, { nodes }: Circuit, list?: ArrayLike<number>): number[] {
  if (list === undefined) return nodes.flatMap((node, i) => (isTerminal(node) ? [i] : []));
  const chosen = new Set<number>();
  for (let k = 0, count = checkLength(name, list); k < count; k++) {
    const node = checkIndex(`${name}[${k}]`, list[k], 'node', nodes.length);
    if (!isTerminal(nodes[node]) || chosen.has(node)) {
      throw invalidArgument(`${name}[${k}]`, 'a terminal that is not listed yet', node);
    }
    chosen.add(node);
  }
  return [...chosen];
}

/** A drive that is 0 but for fL and fT at one node. */
export function driveAt({ nodes }: Circuit, node: number, fL: number, fT: number): Float64Array {
  const drive = new Float64Array(2 * nodes.length);
  drive.set([fL, fT], 2 * node);
  return drive;
}

/** The drive with f_k = 1 at one node, given 2 node + k. */
export function unitDrive(circuit: Circuit, index: number): Float64Array {
  return driveAt(circuit, index >> 1, 1 - (index & 1), index & 1);
}
