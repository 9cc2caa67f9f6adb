import { NumError, type XValues, type YValues } from '@num/core';
import { curveFromJSON } from '../curve/from-json';
import { interpolateColumns } from '../interpolate';
import type { Interpolant, InterpolateOptions, StoredJSON } from '../types';

/** `interpolateColumns` for values with several components, which one real end slope or curvature cannot describe. */
export function interpolateComponents(
  x: XValues,
  columns: Record<string, YValues>,
  options: InterpolateOptions,
  isComplex: boolean,
): Interpolant[] {
  const components = interpolateColumns(x, columns, options, isComplex);
  const { boundary } = options;
  if (
    typeof boundary === 'object' &&
    Object.values(boundary)
      .flatMap(Object.values)
      .some((value) => value !== 0)
  ) {
    throw new NumError(
      'invalid-input',
      'for complex or array values an end slope or curvature must be 0; for other ends, interpolate each component',
    );
  }
  return components;
}

export function loadComponents(list: unknown[]): Interpolant[] {
  const components = list.map((json) => curveFromJSON(json as StoredJSON));
  if (components.length > 0 && components.every(({ domain }) => `${domain}` === `${components[0].domain}`))
    return components;
  throw new NumError('parse', 'there must be at least one component, and all must have the same domain');
}
