import { NumError } from '@num/core';
import { checkChoice, checkFinite, checkFlag, checkOptions, checkOutside, invalidArgument } from '@num/core/checks';
import { METHODS } from './methods';
import type { Boundary, InterpolateOptions, Method } from './types';

function checkBoundary(boundary: Boundary, method: Method): void {
  if (boundary === 'periodic' ? method === 'polynomial' : method !== 'cubic') {
    throw new NumError('invalid-input', `'${method}' cannot take this boundary; 'cubic' takes any`);
  }
  if (typeof boundary !== 'object') {
    checkChoice('boundary', boundary, ['natural', 'not-a-knot', 'periodic']);
    return;
  }
  checkOptions(boundary, ['start', 'end'], 'boundary');
  for (const side of ['start', 'end'] as const) {
    const name = `boundary.${side}`;
    const given = Object.entries(checkOptions<Record<string, number>>(boundary[side], ['slope', 'curvature'], name));
    if (given.length !== 1) throw invalidArgument(name, 'either slope or curvature', boundary[side]);
    checkFinite(`${name}.${given[0][0]}`, given[0][1]);
  }
}

export function checkInterpolateOptions(options: InterpolateOptions): InterpolateOptions & { method: Method } {
  checkOptions(options, ['method', 'boundary', 'periodic', 'outside', 'nan', 'repeated']);
  const { method = 'cubic', periodic, boundary = periodic ? 'periodic' : undefined, repeated = 'throw' } = options;
  checkChoice('method', method, Object.keys(METHODS));
  checkChoice('repeated', repeated, ['throw', 'mean']);
  checkOutside(options.outside);
  const isPeriodic = boundary === 'periodic';
  if (checkFlag('periodic', periodic, isPeriodic) !== isPeriodic) {
    throw invalidArgument('periodic', `${isPeriodic} with this boundary`, periodic);
  }
  if (boundary !== undefined) checkBoundary(boundary, method);
  return { ...options, method, boundary };
}
