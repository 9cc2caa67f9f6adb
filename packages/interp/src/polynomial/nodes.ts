import { NumError } from '@num/core';
import { checkSize } from '@num/core/checks';
import { Knots } from '../knots';

/** Building costs O(n^2). The margin over the documented 5,000 points is for antiderivatives, which add a node each. */
const MAX_NODES = 5100;
const MAX_POINTS = 5000;

/** A product that cannot overflow: `fraction * 2 ** exponent`. */
interface Product {
  fraction: number;
  exponent: number;
}

/** The nodes of a polynomial, with their barycentric weights (Berrut and Trefethen 2004). */
export class Nodes {
  /** x less `origin`. Near a large origin, x itself has too few digits to place new nodes well. */
  readonly offsets: Knots;
  readonly origin: number;
  /** The true weights are these times 2 ** -exponent. */
  readonly weights: Float64Array;
  readonly exponent: number;

  constructor(offsets: Knots, origin: number) {
    const { positions } = offsets;
    checkSize('the polynomial', positions.length, MAX_NODES);
    this.offsets = offsets;
    this.origin = origin;
    const products = Array.from(positions, (offset, j) => this.distanceProduct(offset, j));
    this.exponent = Math.min(...products.map(({ exponent }) => exponent));
    this.weights = Float64Array.from(products, ({ fraction, exponent }) => 2 ** (this.exponent - exponent) / fraction);
    if (!this.weights.every((weight) => Math.abs(weight) > 1e-280 && Number.isFinite(weight))) {
      throw new NumError(
        'limit',
        "these x make the polynomial swing beyond any double; use Chebyshev nodes or 'cubic'",
      );
    }
  }

  /** The product of the distances to every node but one, in units of the length of the domain. */
  distanceProduct(offset: number, except: number): Product {
    const { positions, first, last } = this.offsets;
    let fraction = 1;
    let exponent = 0;
    for (let j = 0; j < positions.length; j++) {
      if (j !== except) fraction *= (offset - positions[j]) / (last - first);
      const size = Math.abs(fraction);
      if (size < 1e-20 || size > 1e20) {
        const shift = Math.max(-1000, Math.min(1000, Math.round(Math.log2(size))));
        fraction *= 2 ** -shift;
        exponent += shift;
      }
    }
    return { fraction, exponent };
  }
}

export function nodesAt({ positions, first, last }: Knots): Nodes {
  checkSize("x for the method 'polynomial'", positions.length, MAX_POINTS);
  // Within a factor of two, subtraction is exact (Sterbenz's lemma). Beyond it, the origin is not large.
  const origin = last / first >= 0.5 && last / first <= 2 ? first : 0;
  return new Nodes(new Knots(positions.map((x) => x - origin)), origin);
}
