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
