import { NumError } from '@num/core';
import { checkChoice, checkFinite, checkOptions } from '@num/core/checks';
import { OUTSIDE_MODES } from './curve/extension';
import { METHODS } from './methods';
import type { Boundary, InterpolateOptions, Method } from './types';

function checkBoundary(boundary: Boundary, method: Method): void {
  if (method !== 'cubic' && !(method === 'akima' && boundary === 'periodic')) {
    throw new NumError(
      'invalid-input',
      `'${method}' cannot take this boundary; 'cubic' takes any, and 'akima' takes 'periodic'`,
    );
  }
  if (typeof boundary !== 'object') {
    checkChoice('boundary', boundary, ['natural', 'not-a-knot', 'periodic']);
    return;
  }
  checkOptions(boundary, ['start', 'end'], 'boundary');
  for (const side of ['start', 'end'] as const) {
    const name = `boundary.${side}`;
    const given = Object.entries(checkOptions<Record<string, number>>(boundary[side], ['slope', 'curvature'], name));
    if (given.length !== 1) throw new NumError('invalid-input', `${name} must have either slope or curvature`);
    checkFinite(`${name}.${given[0][0]}`, given[0][1]);
  }
}

export function checkInterpolateOptions(options: InterpolateOptions): InterpolateOptions & { method: Method } {
  const { method = 'cubic', boundary, outside } = checkOptions(options, ['method', 'boundary', 'outside']);
  checkChoice('method', method, Object.keys(METHODS));
  if (boundary !== undefined) checkBoundary(boundary, method);
  if (outside !== undefined) checkChoice('outside', outside, OUTSIDE_MODES);
  return { method, boundary, outside };
}
