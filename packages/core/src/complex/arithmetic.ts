import { checkNumber, invalidArgument } from '../arguments';
import { NumError } from '../errors';
import type { Complex } from '../types';
import { exponentOf, scaled } from './scaling';

export function asComplex(name: string, z: Complex | number): Complex {
  if (typeof z === 'number') return { re: z, im: 0 };
  if (typeof z?.re !== 'number' || typeof z.im !== 'number') throw invalidArgument(name, 'a number or { re, im }', z);
  return z;
}

export function complex(re: number, im = 0): Complex {
  return { re: checkNumber('re', re), im: checkNumber('im', im) };
}

/** The number with this modulus and this angle in radians. */
export function complexFromPolar(modulus: number, angle: number): Complex {
  checkNumber('modulus', modulus);
  checkNumber('angle', angle);
  return { re: modulus * Math.cos(angle), im: modulus * Math.sin(angle) };
}

export function complexAdd(a: Complex | number, b: Complex | number): Complex {
  const z = asComplex('a', a);
  const w = asComplex('b', b);
  return { re: z.re + w.re, im: z.im + w.im };
}

export function complexSubtract(a: Complex | number, b: Complex | number): Complex {
  const z = asComplex('a', a);
  const w = asComplex('b', b);
  return { re: z.re - w.re, im: z.im - w.im };
}

function product(z: Complex, w: Complex): Complex {
  return { re: z.re * w.re - z.im * w.im, im: z.re * w.im + z.im * w.re };
}

/** The product. A part overflows only if its exact value does. */
export function complexMultiply(a: Complex | number, b: Complex | number): Complex {
  const z = asComplex('a', a);
  const w = asComplex('b', b);
  const plain = product(z, w);
  if (Number.isFinite(plain.re + plain.im)) return plain;
  const p = exponentOf(z);
  const q = exponentOf(w);
  const safe = scaled(product(scaled(z, -p), scaled(w, -q)), p + q);
  return { re: Number.isFinite(plain.re) ? plain.re : safe.re, im: Number.isFinite(plain.im) ? plain.im : safe.im };
}

function squaredAbs(z: Complex): number {
  return z.re * z.re + z.im * z.im;
}

function quotient(z: Complex, w: Complex): Complex {
  const norm = squaredAbs(w);
  return { re: (z.re * w.re + z.im * w.im) / norm, im: (z.im * w.re - z.re * w.im) / norm };
}

function isModerate(z: Complex): boolean {
  const norm = squaredAbs(z);
  return norm > 1e-100 && norm < 1e100;
}

/** The quotient, with extreme operands scaled by powers of two first. Dividing by zero is `invalid-input`. */
export function complexDivide(a: Complex | number, b: Complex | number): Complex {
  const z = asComplex('a', a);
  const w = asComplex('b', b);
  if (w.im === 0) {
    if (w.re === 0) throw new NumError('invalid-input', 'the divisor must not be zero');
    return { re: z.re / w.re, im: z.im / w.re };
  }
  if (isModerate(z) && isModerate(w)) return quotient(z, w);
  // Scaling to 2^500 rather than to 1 keeps a much smaller second part from underflowing.
  const p = exponentOf(z);
  const q = exponentOf(w);
  return scaled(quotient(scaled(z, 500 - p), scaled(w, 250 - q)), p - q - 250);
}

export function complexConjugate(z: Complex | number): Complex {
  const { re, im } = asComplex('z', z);
  return { re, im: -im };
}

/** The modulus, free of overflow and underflow in the squares. */
export function complexAbs(z: Complex | number): number {
  const { re, im } = asComplex('z', z);
  return Math.hypot(re, im);
}

/** The angle in [-pi, pi]. On the negative real axis it is pi, or -pi if `im` is -0. */
export function complexArg(z: Complex | number): number {
  const { re, im } = asComplex('z', z);
  return Math.atan2(im, re);
}
