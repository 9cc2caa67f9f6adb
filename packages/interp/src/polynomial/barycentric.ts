import { storedNumbers } from '@num/core/results';
import type { Shape } from '../curve/shape';
import { Knots } from '../knots';
import { curveOverflowed } from '../overflow';
import { chebyshevPoints, cumulativeIntegrals } from './chebyshev';
import { Nodes } from './nodes';
import { polynomialRoots } from './roots';

/** One polynomial, held as its values at the nodes. A value costs O(n); building and calculus cost O(n^2). */
export class BarycentricPolynomial implements Shape {
  readonly nodes: Nodes;
  readonly values: Float64Array;
  /** Less than the nodes allow in a derivative, which keeps them all. */
  readonly degree: number;
  readonly first: number;
  readonly last: number;

  constructor(nodes: Nodes, values: Float64Array, degree: number = values.length - 1) {
    if (!values.every((value) => Number.isFinite(2 * value))) throw curveOverflowed();
    this.nodes = nodes;
    this.values = degree === 0 ? values.fill(values[0]) : values;
    this.degree = degree;
    this.first = nodes.origin + nodes.offsets.first;
    this.last = nodes.origin + nodes.offsets.last;
  }

  at(x: number): number {
    return this.atOffset(x - this.nodes.origin);
  }

  /**
   * The first barycentric formula, which is backward stable for any nodes and beyond them (Higham 2004). It is applied
   * to the difference from the nearest node's value, which makes it exact at the nodes and for constants.
   */
  atOffset(offset: number): number {
    const { values, nodes } = this;
    const { positions } = nodes.offsets;
    const below = nodes.offsets.locate(offset);
    const nearest = offset - positions[below] <= positions[below + 1] - offset ? below : below + 1;
    const total = this.#weightedDifferences(nearest, offset, offset - positions[nearest]);
    if (total === 0) return values[nearest];
    const { fraction, exponent } = nodes.distanceProduct(offset, nearest);
    // An overflow on the way says nothing of the value, not even its sign.
    if (!Number.isFinite(total + fraction)) throw curveOverflowed();
    return values[nearest] + total * (fraction * 2 ** (exponent - nodes.exponent));
  }

  /** The sum of weight * (value - value at `node`) * length / (offset - position) over the other nodes. */
  #weightedDifferences(node: number, offset: number, length: number): number {
    const { values } = this;
    const { weights, offsets } = this.nodes;
    let total = 0;
    for (let j = 0; j < values.length; j++) {
      if (j !== node) total += weights[j] * (length / (offset - offsets.positions[j])) * (values[j] - values[node]);
    }
    return total;
  }

  evaluateInside(xs: Float64Array, out: Float64Array, start: number): number {
    let k = start;
    for (; k < xs.length && xs[k] > this.first && xs[k] < this.last; k++) out[k] = this.at(xs[k]);
    return k;
  }

  /** The derivative with respect to x / `unit`, by the differentiation matrix (Berrut and Trefethen 2004, section 9). */
  slopesPer(unit: number): Float64Array {
    const { weights, offsets } = this.nodes;
    return offsets.positions.map((offset, i) => this.#weightedDifferences(i, offset, unit) / weights[i]);
  }

  derivative(order: number): BarycentricPolynomial {
    if (order > this.degree) return new BarycentricPolynomial(this.nodes, new Float64Array(this.values.length), 0);
    const span = this.last - this.first;
    let derived: BarycentricPolynomial = this;
    for (let done = 0; done < order; done++) {
      const slopes = derived.slopesPer(span).map((slope) => slope / span);
      derived = new BarycentricPolynomial(this.nodes, slopes, derived.degree - 1);
    }
    return derived;
  }

  #integrals(from: number, to: number): { points: Float64Array; integrals: Float64Array } {
    const points = chebyshevPoints(from, to, this.degree + 1);
    return {
      points,
      integrals: cumulativeIntegrals(
        points.map((offset) => this.atOffset(offset)),
        to - from,
      ),
    };
  }

  antiderivative(): BarycentricPolynomial {
    const { offsets, origin } = this.nodes;
    const { points, integrals } = this.#integrals(offsets.first, offsets.last);
    return new BarycentricPolynomial(new Nodes(new Knots(points), origin), integrals);
  }

  integral(from: number, to: number): number {
    const { origin } = this.nodes;
    return this.#integrals(from - origin, to - origin).integrals[this.degree + 1];
  }

  roots(level: number): Float64Array {
    const { first, last } = this;
    if (this.values.every((value) => value === level)) return Float64Array.of(first, last);
    // Only the signs of the derivatives matter, so each is scaled to keep the next from overflowing.
    const derivatives: BarycentricPolynomial[] = [];
    for (let lower: BarycentricPolynomial = this; derivatives.length < Math.min(this.degree - 1, 6); ) {
      const slopes = lower.slopesPer(last - first);
      const size = Math.max(...slopes.map(Math.abs)) || 1;
      lower = new BarycentricPolynomial(
        this.nodes,
        slopes.map((slope) => slope / size),
      );
      derivatives.push(lower);
    }
    return polynomialRoots(this, derivatives, level);
  }

  describe(): string {
    return `degree ${this.degree} in one piece`;
  }

  toJSON(): object {
    const { origin, offsets } = this.nodes;
    const { degree, values } = this;
    return {
      type: 'polynomial',
      degree,
      origin,
      nodes: storedNumbers(offsets.positions),
      values: storedNumbers(values),
    };
  }
}
