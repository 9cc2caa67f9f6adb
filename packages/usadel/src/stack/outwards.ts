import { type Complex, complexAbs, complexAdd, complexConjugate, complexMultiply } from '@num/core';

type Spinor = [Complex, Complex];

function inner(u: Spinor, v: Spinor): Complex {
  return complexAdd(complexMultiply(complexConjugate(u[0]), v[0]), complexMultiply(complexConjugate(u[1]), v[1]));
}

/** The two columns of the matrix in `half` numbers of the heap. */
function columnsAt(numbers: Float64Array, at: number, half: number): [Spinor, Spinor] {
  const entry = (k: number): Complex =>
    k < half ? { re: numbers[at + k], im: numbers[at + k + 1] } : { re: 0, im: 0 };
  return [
    [entry(0), entry(6)],
    [entry(4), entry(2)],
  ];
}

function apply([first, second]: [Spinor, Spinor], v: Spinor): Spinor {
  return [0, 1].map((k) => complexAdd(complexMultiply(first[k], v[0]), complexMultiply(second[k], v[1]))) as Spinor;
}

/** The eigenvectors of a† a, by the rotation of Jacobi's method. */
function singularVectors([first, second]: [Spinor, Spinor]): Spinor[] {
  const cross = inner(second, first);
  const size = complexAbs(cross);
  const angle = Math.atan2(2 * size, inner(first, first).re - inner(second, second).re) / 2;
  const phase = size > 0 ? complexMultiply(cross, 1 / size) : 1;
  return [angle, angle + Math.PI / 2].map((turn) => [
    { re: Math.cos(turn), im: 0 },
    complexMultiply(phase, Math.sin(turn)),
  ]);
}

/** Whether a matrix has a singular value above `rim`, and a change beyond its `noise` mostly raises that. */
export function growsBeyond(
  numbers: Float64Array,
  at: number,
  change: number,
  half: number,
  rim: number,
  noise: number,
): boolean {
  const matrix = columnsAt(numbers, at, half);
  return singularVectors(matrix).some((vector) => {
    const image = apply(matrix, vector);
    const moved = apply(columnsAt(numbers, change, half), vector);
    const outwards = inner(image, moved).re;
    return outwards > noise && inner(image, image).re > rim * rim && 2 * outwards * outwards > inner(moved, moved).re;
  });
}
