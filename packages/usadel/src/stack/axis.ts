import { profileFunction } from '../circuit/profile';
import { mergeKinks } from '../network';
import { POINTS } from '../numerics/basis';
import type { Layer, Stack, StackNode, Vector } from './types';

export function exchangeFunction({ exchange }: Layer): (position: number) => Vector {
  const [x, y, z] = exchange.map(profileFunction);
  return (position) => [x(position), y(position), z(position)];
}

/** The exchange field at its samples and between them, where components with different samples could part. */
export function exchangeSamples(layer: Layer): Vector[] {
  const given = mergeKinks(layer.exchange.map((part) => (typeof part === 'number' ? [0, 1] : part.positions)));
  const between = given.slice(1).map((right, k) => given[k] + POINTS[2] * (right - given[k]));
  return [...given, ...between].map(exchangeFunction(layer));
}

export interface NodeSpin {
  polarization?: Vector;
  /** For the layer before the node, and the one after. */
  mixing: (Vector | undefined)[];
}

export function spinOf(node: StackNode): NodeSpin {
  const { polarization, spinMixing } = node as { polarization?: Vector; spinMixing?: Vector | Vector[] };
  const mixing = spinMixing?.length === 2 ? spinMixing : [spinMixing, spinMixing];
  return { polarization, mixing: mixing as NodeSpin['mixing'] };
}

export function isZero(vector: Vector | undefined): boolean {
  return !vector?.some((part) => part !== 0);
}

export function projection(v: Vector, axis: Vector): number {
  return v[0] * axis[0] + v[1] * axis[1] + v[2] * axis[2];
}

/** What is left of a component across the axis, when vectors along it were rounded. */
const ROUNDING = 8 * Number.EPSILON;

/**
 * The unit vector along which all the stack's vectors lie, if there is one. Spins along and against it then mix only by
 * scattering, and half of the unknowns vanish. A stack with no vector at all gives zero.
 */
export function commonAxis({ layers, nodes }: Stack): Vector | undefined {
  const vectors = [
    ...layers.flatMap((layer) => [
      ...exchangeSamples(layer),
      layer.spinOrbitField.along,
      ...layer.spinOrbitField.across,
    ]),
    ...nodes.map(spinOf).flatMap(({ polarization, mixing }) => [polarization, ...mixing]),
  ].filter((vector): vector is Vector => !isZero(vector));
  if (vectors.length === 0) return [0, 0, 0];
  const size = (v: readonly number[]): number => Math.hypot(...v);
  const longest = vectors.reduce((best, v) => (size(v) > size(best) ? v : best));
  const axis = longest.map((part) => part / size(longest)) as unknown as Vector;
  const isAlong = (v: Vector): boolean =>
    size(v.map((part, k) => part - projection(v, axis) * axis[k])) <= ROUNDING * size(v);
  return vectors.every(isAlong) ? axis : undefined;
}
