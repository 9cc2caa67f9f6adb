// The hyperbolic functions, and the circular ones by a quarter turn. The formulas for tanh and the inverses are
// from Kahan (1987), "Branch cuts for complex elementary functions".
import type { Complex } from '../types';
import { asComplex, complexDivide } from './arithmetic';
import { complexLog, complexSqrt } from './exponential';
import { signOf, timesExp } from './scaling';

/** Past this, exp(-x) is lost in rounding beside exp(x). */
const ONE_SIDED = 20;
/** Past this, 1 is lost beside z, and squares may overflow. */
const HUGE = 1e150;

/** f(iz) / i. */
function turned(f: (z: Complex) => Complex, z: Complex | number): Complex {
  const { re, im } = asComplex('z', z);
  const w = f({ re: -im, im: re });
  return { re: w.im, im: -w.re };
}

function timesCosh(factor: number, x: number): number {
  return Math.abs(x) > ONE_SIDED ? timesExp(factor / 2, Math.abs(x)) : factor * Math.cosh(x);
}

function timesSinh(factor: number, x: number): number {
  return Math.abs(x) > ONE_SIDED ? signOf(x) * timesCosh(factor, x) : factor * Math.sinh(x);
}

export function complexSinh(z: Complex | number): Complex {
  const { re, im } = asComplex('z', z);
  return { re: timesSinh(Math.cos(im), re), im: timesCosh(Math.sin(im), re) };
}

export function complexCosh(z: Complex | number): Complex {
  const { re, im } = asComplex('z', z);
  return { re: timesCosh(Math.cos(im), re), im: timesSinh(Math.sin(im), re) };
}

export function complexTanh(z: Complex | number): Complex {
  const { re, im } = asComplex('z', z);
  if (Math.abs(re) > ONE_SIDED) {
    return { re: signOf(re), im: 4 * Math.sin(im) * Math.cos(im) * Math.exp(-2 * Math.abs(re)) };
  }
  const tangent = Math.tan(im);
  const secantSquared = 1 + tangent * tangent;
  const sinh = Math.sinh(re);
  const divisor = 1 + secantSquared * sinh * sinh;
  return { re: (secantSquared * Math.cosh(re) * sinh) / divisor, im: tangent / divisor };
}

export function complexSin(z: Complex | number): Complex {
  return turned(complexSinh, z);
}

export function complexCos(z: Complex | number): Complex {
  const { re, im } = asComplex('z', z);
  return complexCosh({ re: -im, im: re });
}

export function complexTan(z: Complex | number): Complex {
  return turned(complexTanh, z);
}

/** The real and imaginary parts of both asin and acos come from the roots of 1 - z and 1 + z. */
function inverseSineParts({ re, im }: Complex): { asin: number; acos: number; height: number } {
  if (Math.hypot(re, im) > HUGE) {
    const height = signOf(im) * (complexLog({ re, im }).re + Math.LN2);
    return { asin: Math.atan2(re, Math.abs(im)), acos: Math.atan2(Math.abs(im), re), height };
  }
  const below = complexSqrt({ re: 1 - re, im: -im });
  const above = complexSqrt({ re: 1 + re, im });
  return {
    asin: Math.atan2(re, below.re * above.re - below.im * above.im),
    acos: 2 * Math.atan2(below.re, above.re),
    height: Math.asinh(below.re * above.im - below.im * above.re),
  };
}

/** Real part in [-pi/2, pi/2]. Cuts: the real axis beyond -1 and 1. */
export function complexAsin(z: Complex | number): Complex {
  const { asin, height } = inverseSineParts(asComplex('z', z));
  return { re: asin, im: height };
}

/** Real part in [0, pi]. Cuts: the real axis beyond -1 and 1. */
export function complexAcos(z: Complex | number): Complex {
  const { acos, height } = inverseSineParts(asComplex('z', z));
  return { re: acos, im: -height };
}

/** Imaginary part in [-pi/2, pi/2]. Cuts: the imaginary axis beyond -i and i. */
export function complexAsinh(z: Complex | number): Complex {
  return turned(complexAsin, z);
}

/** Real part at least 0, imaginary part in [-pi, pi]. Cut: the real axis below 1. */
export function complexAcosh(z: Complex | number): Complex {
  const w = asComplex('z', z);
  const { acos, height } = inverseSineParts(w);
  return { re: Math.abs(height), im: signOf(w.im) * acos };
}

/** Imaginary part in [-pi/2, pi/2]. Cuts: the real axis beyond -1 and 1, where the poles give infinities. */
export function complexAtanh(z: Complex | number): Complex {
  const w = asComplex('z', z);
  if (Math.hypot(w.re, w.im) > HUGE) return { re: complexDivide(1, w).re, im: (signOf(w.im) * Math.PI) / 2 };
  const x = Math.abs(w.re);
  const y = w.im;
  const toPole = Math.hypot(1 - x, y);
  const size = toPole < 1 / HUGE ? (Math.LN2 - Math.log(toPole)) / 2 : Math.log1p((4 * x) / toPole ** 2) / 4;
  return { re: signOf(w.re) * size, im: Math.atan2(2 * y, (1 - x) * (1 + x) - y * y) / 2 };
}

/** Real part in [-pi/2, pi/2]. Cuts: the imaginary axis beyond -i and i. */
export function complexAtan(z: Complex | number): Complex {
  return turned(complexAtanh, z);
}
