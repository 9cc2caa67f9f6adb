// Principal values and signed zeros follow Kahan (1987), "Branch cuts for complex elementary functions".
import { NumError } from '../errors';
import type { Complex } from '../types';
import { asComplex, complexDivide, complexMultiply } from './arithmetic';
import { exponentOf, scaled, signOf, timesExp } from './scaling';

/** The square root with a real part of at least 0. Cut: the negative real axis. */
export function complexSqrt(z: Complex | number): Complex {
  const w = asComplex('z', z);
  if (w.re === 0 && w.im === 0) return { re: 0, im: w.im };
  const half = exponentOf(w) >> 1;
  const { re, im } = scaled(w, -2 * half);
  const larger = Math.sqrt((Math.hypot(re, im) + Math.abs(re)) / 2) * 2 ** half;
  const smaller = Math.abs(w.im) / (2 * larger);
  const sign = signOf(w.im);
  return w.re >= 0 ? { re: larger, im: sign * smaller } : { re: smaller, im: sign * larger };
}

export function complexExp(z: Complex | number): Complex {
  const { re, im } = asComplex('z', z);
  return { re: timesExp(Math.cos(im), re), im: timesExp(Math.sin(im), re) };
}

/** The natural logarithm, with an imaginary part in [-pi, pi]. Cut: the negative real axis. log 0 is -Infinity. */
export function complexLog(z: Complex | number): Complex {
  const w = asComplex('z', z);
  const angle = Math.atan2(w.im, w.re);
  const larger = Math.max(Math.abs(w.re), Math.abs(w.im));
  const smaller = Math.min(Math.abs(w.re), Math.abs(w.im));
  // Near the unit circle the logarithm of a rounded modulus would lose every digit.
  if (larger > 0.5 && larger < 2) {
    return { re: Math.log1p((larger - 1) * (larger + 1) + smaller * smaller) / 2, im: angle };
  }
  return { re: Math.log(larger) + (smaller === 0 ? 0 : Math.log1p((smaller / larger) ** 2) / 2), im: angle };
}

const LARGEST_EXPONENT_BY_SQUARING = 64;

/** Repeated squaring, on a copy near 1 so that only the final scaling can overflow. */
function integerPower(z: Complex, exponent: number): Complex {
  const shift = exponentOf(z);
  let square = scaled(z, -shift);
  let power: Complex = { re: 1, im: 0 };
  for (let bits = Math.abs(exponent); bits > 0; bits >>= 1) {
    if (bits & 1) power = complexMultiply(power, square);
    square = complexMultiply(square, square);
  }
  return scaled(exponent < 0 ? complexDivide(1, power) : power, Math.max(-3000, Math.min(3000, shift * exponent)));
}

/** The principal power exp(exponent log base), with the cut of the logarithm. Anything to the power 0 is 1. */
export function complexPow(base: Complex | number, exponent: Complex | number): Complex {
  const z = asComplex('base', base);
  const w = asComplex('exponent', exponent);
  if (w.re === 0 && w.im === 0) return { re: 1, im: 0 };
  if (z.re === 0 && z.im === 0) {
    if (w.re > 0) return { re: 0, im: 0 };
    throw new NumError('invalid-input', `a power of zero needs an exponent with a positive real part, not ${w.re}`);
  }
  if (w.im === 0 && Number.isInteger(w.re) && Math.abs(w.re) <= LARGEST_EXPONENT_BY_SQUARING) {
    return integerPower(z, w.re);
  }
  const logarithm = complexMultiply(w, complexLog(z));
  if (Math.abs(logarithm.im) === Infinity) {
    throw new NumError('out-of-range', 'the angle of the power does not fit a double; use a smaller exponent');
  }
  return complexExp(logarithm);
}
