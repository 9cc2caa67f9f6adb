import { NumError, type Outside, type Position } from '@num/core';
import { checkOutput, checkPosition, checkSameLength, numberVector, unaliased } from '@num/core/checks';
import { bindAt, showAs, storedNumbers } from '@num/core/results';
import { outOfRange } from '../curve/extension';
import type { Knots } from '../knots';
import { curveOverflowed } from '../overflow';
import { stored } from '../stored';
import type { StoredJSON } from '../types';

/** A function of two variables through the values on a rectangular grid. */
export interface Surface {
  /** The first and last x, and the first and last y. */
  readonly domain: readonly [readonly [number, number], readonly [number, number]];
  at(x: Position, y: Position): number;
  /** The values at the points (xs[k], ys[k]). */
  evaluate(xs: ArrayLike<Position>, ys: ArrayLike<Position>, out?: Float64Array): Float64Array;
  toJSON(): StoredJSON;
}

/** Numbers per grid point. A bicubic point holds z, z_x, z_y and z_xy, with each axis scaled to length 1. */
export const NODE_SIZE = { linear: 1, cubic: 4 } as const;

/** Exact at both ends and for constants. */
function linear(a: number, b: number, t: number): number {
  return t === 1 ? b : a + t * (b - a);
}

/** The cubic with values a and b, and tangents (slopes in t) da and db, at t = 0 and 1. */
function hermite(a: number, da: number, b: number, db: number, t: number): number {
  const rise = b - a;
  return linear(a, b, t) + t * (1 - t) * ((da - rise) * (1 - t) - (db - rise) * t);
}

export class GridSurface implements Surface {
  readonly domain: Surface['domain'];
  readonly #x: Knots;
  readonly #y: Knots;
  readonly #nodes: Float64Array;
  readonly #method: keyof typeof NODE_SIZE;
  readonly #outside: Outside;

  constructor(x: Knots, y: Knots, nodes: Float64Array, method: keyof typeof NODE_SIZE, outside: Outside) {
    if (!nodes.every((value) => Number.isFinite(4 * value))) throw curveOverflowed();
    this.domain = [
      [x.first, x.last],
      [y.first, y.last],
    ];
    this.#x = x;
    this.#y = y;
    this.#nodes = nodes;
    this.#method = method;
    this.#outside = outside;
    bindAt(this);
    const grid = `${x.positions.length} x ${y.positions.length}`;
    showAs(
      this,
      () => `Surface, ${method}, on a ${grid} grid, x from ${x.first} to ${x.last}, y from ${y.first} to ${y.last}`,
    );
  }

  at(givenX: Position, givenY: Position): number {
    const x = checkPosition('x', givenX);
    const y = checkPosition('y', givenY);
    const nearestX = Math.max(this.#x.first, Math.min(this.#x.last, x));
    const nearestY = Math.max(this.#y.first, Math.min(this.#y.last, y));
    if (x === nearestX && y === nearestY) return this.#patch(x, y);
    if (Number.isNaN(x) || Number.isNaN(y) || this.#outside === 'nan') return NaN;
    if (this.#outside === 'zero') return 0;
    if (this.#outside === 'clamp') return this.#patch(nearestX, nearestY);
    if (this.#outside === 'throw') {
      throw x === nearestX ? outOfRange('y', y, ...this.domain[1]) : outOfRange('x', x, ...this.domain[0]);
    }
    const value = this.#patch(x, y);
    if (Number.isNaN(value)) throw new NumError('out-of-range', `the surface overflows at (${x}, ${y})`);
    return value;
  }

  #patch(x: number, y: number): number {
    const xs = this.#x;
    const ys = this.#y;
    const z = this.#nodes;
    const i = xs.locate(x);
    const j = ys.locate(y);
    const width = xs.positions[i + 1] - xs.positions[i];
    const height = ys.positions[j + 1] - ys.positions[j];
    const t = (x - xs.positions[i]) / width;
    const u = (y - ys.positions[j]) / height;
    const near = i * ys.positions.length + j;
    const far = near + ys.positions.length;
    if (this.#method === 'linear') return linear(linear(z[near], z[near + 1], u), linear(z[far], z[far + 1], u), t);

    const dx = width / (xs.last - xs.first);
    const dy = height / (ys.last - ys.first);
    return hermite(
      alongY(z, 4 * near, dy, u),
      alongY(z, 4 * near + 1, dy, u) * dx,
      alongY(z, 4 * far, dy, u),
      alongY(z, 4 * far + 1, dy, u) * dx,
      t,
    );
  }

  evaluate(xs: ArrayLike<Position>, ys: ArrayLike<Position>, out?: Float64Array): Float64Array {
    const givenX = numberVector('xs', xs, checkPosition);
    const givenY = numberVector('ys', ys, checkPosition);
    checkSameLength('xs', givenX.length, 'ys', givenY.length);
    const values = checkOutput(out, givenX.length);
    const x = unaliased(givenX, values);
    const y = unaliased(givenY, values);
    for (let k = 0; k < values.length; k++) values[k] = this.at(x[k], y[k]);
    return values;
  }

  toJSON(): StoredJSON {
    return stored('grid', {
      method: this.#method,
      outside: this.#outside,
      x: storedNumbers(this.#x.positions),
      y: storedNumbers(this.#y.positions),
      nodes: storedNumbers(this.#nodes),
    });
  }
}

/** z or z_x, whichever `start` points at, between a grid point and the next in y. */
function alongY(nodes: Float64Array, start: number, dy: number, u: number): number {
  return hermite(nodes[start], nodes[start + 2] * dy, nodes[start + 4], nodes[start + 6] * dy, u);
}
