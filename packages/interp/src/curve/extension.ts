import { NumError, type Outside } from '@num/core';
import { area, differentiated, horner, integrated, type Powers } from '../power-basis';
import type { Shape } from './shape';

/**
 * How a shape goes on beyond its domain, in a form that is closed under calculus: a clamped curve has a derivative of
 * zero there and a linear antiderivative. The polynomials are in distance over the length of the domain.
 */
export type Extension =
  | { mode: 'throw' | 'nan' | 'extrapolate' }
  /** Each tail is measured from its own end. */
  | { mode: 'tails'; left: Powers; right: Powers }
  /** The curve less `drift`, which is measured from the start, repeats. Antiderivatives drift. */
  | { mode: 'periodic'; drift: Powers };

export function extensionFor(shape: Shape, outside: Outside | undefined, periodic: boolean): Extension {
  if (!outside) return periodic ? { mode: 'periodic', drift: [] } : { mode: 'throw' };
  if (outside === 'zero') return { mode: 'tails', left: [], right: [] };
  // Steps go on with their first and last point, which need not belong to the end pieces.
  const holdsEnds = outside === 'clamp' || (outside === 'extrapolate' && shape.degree === 0);
  if (holdsEnds) return { mode: 'tails', left: [shape.at(shape.first)], right: [shape.at(shape.last)] };
  return { mode: outside };
}

export function outOfRange(name: string, x: number, first: number, last: number): NumError {
  return new NumError(
    'out-of-range',
    `${name} = ${x} is outside the domain [${first}, ${last}]; set the option outside to 'extrapolate', 'clamp', 'zero' or 'nan'`,
  );
}

/** The point of the domain that is a whole number of periods from x. */
function wrapped({ first, last }: Shape, x: number): number {
  const period = last - first;
  const offset = (x - first) % period;
  if (Number.isNaN(offset)) throw new NumError('out-of-range', `a periodic curve has no value at ${x}`);
  return Math.min(last, first + (offset < 0 ? offset + period : offset));
}

/** The value at an x that is not in the domain. */
export function valueBeyond(shape: Shape, extension: Extension, x: number, index?: number): number {
  const { first, last } = shape;
  const span = last - first;
  if (Number.isNaN(x)) return x;
  switch (extension.mode) {
    case 'throw':
      throw outOfRange(index === undefined ? 'x' : `xs[${index}]`, x, first, last);
    case 'nan':
      return NaN;
    case 'extrapolate':
      return shape.at(x);
    case 'tails':
      return x < first ? horner(extension.left, (x - first) / span) : horner(extension.right, (x - last) / span);
    case 'periodic': {
      const inside = wrapped(shape, x);
      const { drift } = extension;
      return shape.at(inside) + (horner(drift, (x - first) / span) - horner(drift, (inside - first) / span));
    }
  }
}

/** The integral over from <= to, which may reach beyond the domain. */
export function extendedIntegral(shape: Shape, extension: Extension, from: number, to: number): number {
  const { first, last } = shape;
  const span = last - first;
  const under = (powers: Powers, origin: number, a: number, b: number): number =>
    a < b ? area(powers, (a - origin) / span, (b - origin) / span, b - a) : 0;

  if (extension.mode === 'extrapolate' || (from >= first && to <= last)) return shape.integral(from, to);
  if (extension.mode === 'tails') {
    const clamp = (x: number): number => Math.max(first, Math.min(last, x));
    return (
      under(extension.left, first, from, Math.min(to, first)) +
      shape.integral(clamp(from), clamp(to)) +
      under(extension.right, last, Math.max(from, last), to)
    );
  }
  if (extension.mode !== 'periodic') throw outOfRange('the limit', from < first ? from : to, first, last);

  const repeating = (a: number, b: number): number => shape.integral(a, b) - under(extension.drift, first, a, b);
  const start = wrapped(shape, from);
  const end = wrapped(shape, to);
  const seams = Math.round((to - end - (from - start)) / span);
  const periodicPart =
    seams > 0
      ? repeating(start, last) + (seams - 1) * repeating(first, last) + repeating(first, end)
      : repeating(start, end);
  return periodicPart + under(extension.drift, first, from, to);
}

export function extensionOfDerivative(extension: Extension, { first, last }: Shape, order: number): Extension {
  const derive = (powers: Powers): Powers =>
    powers.slice(0, order).reduce((lower: Powers) => differentiated(lower, last - first), powers);
  if (extension.mode === 'tails')
    return { mode: 'tails', left: derive(extension.left), right: derive(extension.right) };
  return extension.mode === 'periodic' ? { mode: 'periodic', drift: derive(extension.drift) } : extension;
}

export function extensionOfAntiderivative(extension: Extension, antiderivative: Shape): Extension {
  const span = antiderivative.last - antiderivative.first;
  const total = antiderivative.at(antiderivative.last);
  if (extension.mode === 'tails') {
    return {
      mode: 'tails',
      left: integrated(extension.left, span, 0),
      right: integrated(extension.right, span, total),
    };
  }
  if (extension.mode !== 'periodic') return extension;
  // The mean of the repeating part integrates to a further linear drift.
  const drift = integrated(extension.drift, span, 0);
  drift[1] = (drift[1] ?? 0) + total - horner(drift, 1);
  return { mode: 'periodic', drift };
}
