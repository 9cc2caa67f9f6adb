import { checkChoice } from '@num/core/checks';
import type { Shape } from './shape';
import { exponential } from './shapes/exponential';
import { logistic } from './shapes/logistic';
import { michaelisMenten } from './shapes/michaelis-menten';
import { gaussian, lorentzian } from './shapes/peaks';
import { power } from './shapes/power';
import { sine } from './shapes/sine';
import { hasOffset } from './sum';
import type { ModelName } from './types';

const SHAPES: Record<ModelName, Shape> = {
  exponential,
  power,
  gaussian,
  lorentzian,
  logistic,
  sine,
  'michaelis-menten': michaelisMenten,
};

/** A search for a start costs about the fourth power of the number of terms. */
export const MOST_TERMS = 20;

export function shapeNamed(name: unknown): Shape {
  return SHAPES[checkChoice('model', name, Object.keys(SHAPES) as ModelName[])];
}

export function parameterNames(shape: Shape, count: number): string[] {
  const terms = Array.from({ length: count }, (_, k) =>
    shape.names.map((name) => (count > 1 ? `${name}${k + 1}` : name)),
  );
  return [...terms.flat(), ...(hasOffset(shape) ? ['offset'] : [])];
}
