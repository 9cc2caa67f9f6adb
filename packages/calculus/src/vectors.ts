// Iterations work on plain arrays: for a few unknowns, making a typed array costs more than the arithmetic on it.

export function zeros(length: number): number[] {
  const v: number[] = [];
  for (let i = 0; i < length; i++) v.push(0);
  return v;
}

export function copyOf(v: ArrayLike<number>): number[] {
  const copy: number[] = [];
  for (let i = 0; i < v.length; i++) copy.push(v[i]);
  return copy;
}

/** The largest magnitude; NaN if any entry is. */
export function largest(v: ArrayLike<number>): number {
  let size = 0;
  for (let i = 0; i < v.length; i++) size = Math.max(size, Math.abs(v[i]));
  return size;
}

/** The length, free of overflow and underflow. Unlike `norm` of @num/linalg it lets NaN and Infinity through. */
export function euclidean(v: ArrayLike<number>): number {
  const plain = dot(v, v);
  if (plain > 1e-280 && plain < Infinity) return Math.sqrt(plain);
  const size = largest(v);
  if (!(size > 0 && size < Infinity)) return size;
  let squares = 0;
  for (let i = 0; i < v.length; i++) squares += (v[i] / size) ** 2;
  return size * Math.sqrt(squares);
}

export function dot(u: ArrayLike<number>, v: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < u.length; i++) sum += u[i] * v[i];
  return sum;
}

/** u + factor v, as a new vector. */
export function plus(u: number[], factor: number, v: number[]): number[] {
  const sum = u.slice();
  for (let i = 0; i < u.length; i++) sum[i] = u[i] + factor * v[i];
  return sum;
}

export function over(v: number[], divisor: number): number[] {
  const quotient = v.slice();
  for (let i = 0; i < v.length; i++) quotient[i] = v[i] / divisor;
  return quotient;
}
