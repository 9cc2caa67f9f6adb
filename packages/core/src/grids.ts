import { checkFinite, checkInteger, checkOptions, checkSize, invalidArgument } from './arguments';
import { NumError } from './errors';

/**
 * `count` evenly spaced numbers that start exactly at `first` and end exactly at `last`.
 *
 * @example
 * linspace(0, 1, 5); // [0, 0.25, 0.5, 0.75, 1]
 */
export function linspace(first: number, last: number, count: number): Float64Array {
  checkFinite('first', first);
  checkFinite('last', last);
  const grid = new Float64Array(checkSize('the grid', checkInteger('count', count)));
  const steps = count - 1;
  // Multiplying before dividing gives 0.3 where 3 * 0.1 does not; the exact scale keeps the product finite.
  const scale = Number.isFinite((last - first) * count) ? 1 : 2 ** 32;
  const start = first / scale;
  const span = last / scale - start;
  for (let i = 1; i < steps; i++) grid[i] = (start + (span * i) / steps) * scale;
  if (count > 0) {
    grid[steps] = last;
    grid[0] = first;
  }
  return grid;
}

/**
 * `count` powers of `base` (default 10) whose exponents are evenly spaced from `first` to `last`.
 *
 * @example
 * logspace(-1, 2, 4); // [0.1, 1, 10, 100]
 */
export function logspace(first: number, last: number, count: number, options: { base?: number } = {}): Float64Array {
  const { base = 10 } = checkOptions(options, ['base']);
  if (checkFinite('base', base) <= 0) throw invalidArgument('base', 'positive', base);
  return linspace(first, last, count).map((exponent) => {
    // Parsing rounds correctly, and ** need not.
    const power = base === 10 && Number.isInteger(exponent) ? Number(`1e${exponent}`) : base ** exponent;
    if (power > 0 && power < Infinity) return power;
    throw new NumError('out-of-range', `${base} ** ${exponent} does not fit a double; first and last are exponents`);
  });
}
