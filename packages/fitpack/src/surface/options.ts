import { NumError, type Outside } from '@num/core';
import { checkFinite, checkOptions, checkOutside, invalidArgument } from '@num/core/checks';
import { checkRobust, type Loss } from '@num/core/statistics';
import { checkFitDegree } from '../data/read';
import { forBoth, type Pair, type Smoothing } from './solution';
import type { SurfaceOptions } from './types';

export const SURFACE_KEYS = ['smoothing', 'degree', 'robust', 'nan', 'outside'] as const;

export interface Settings {
  smoothing: Smoothing;
  degree: Pair<number>;
  robust: Loss | undefined;
  outside: Outside;
}

export function checkPair<T>(name: string, pair: readonly [T, T]): readonly [T, T] {
  if (!Array.isArray(pair) || pair.length !== 2) throw invalidArgument(name, 'a pair, for x and for y', pair);
  return pair;
}

function checkSmoothing(smoothing: SurfaceOptions['smoothing'] = 'auto'): Smoothing {
  if (smoothing === 'auto' || (typeof smoothing === 'number' && smoothing >= 0)) return smoothing;
  if (typeof smoothing !== 'object') {
    throw invalidArgument('smoothing', "'auto', a residual of at least 0, or { lambda: [alongX, alongY] }", smoothing);
  }
  const pair = checkPair('smoothing.lambda', checkOptions(smoothing, ['lambda'], 'smoothing').lambda);
  return forBoth((k) => {
    const name = `smoothing.lambda[${k}]`;
    if (checkFinite(name, pair[k]) <= 0) throw invalidArgument(name, 'above 0', pair[k]);
    return pair[k];
  });
}

export function checkSettings(options: SurfaceOptions): Settings {
  const { degree = 3 } = options;
  const robust = checkRobust(options.robust);
  const smoothing = checkSmoothing(options.smoothing);
  if (robust && typeof smoothing === 'number') {
    throw new NumError(
      'invalid-input',
      "robust cannot go with a residual as smoothing, since outliers would make up most of it; use 'auto'",
    );
  }
  return {
    smoothing,
    degree: forBoth((k) =>
      checkFitDegree(typeof degree === 'object' ? (checkPair('degree', degree)[k] ?? NaN) : degree),
    ),
    robust,
    outside: checkOutside(options.outside) ?? 'throw',
  };
}
