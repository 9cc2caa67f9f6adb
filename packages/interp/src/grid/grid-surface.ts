import type { Outside, Position } from '@num/core';
import { storedNumbers } from '@num/core/results';
import { outOfRange } from '../curve/extension';
import type { Knots } from '../knots';
import { between } from '../lerp';
import { curveOverflowed } from '../overflow';
import { stored } from '../stored';
import { BaseSurface, surfaceOverflowed } from '../surface/base-surface';
import { ProductSurface } from '../surface/product-surface';
import type { TensorSurface } from '../surface/types';
import type { StoredJSON } from '../types';
import { hatBasis, hermiteBasis } from './hermite-basis';

/** Numbers per grid point. A bicubic point holds z, z_x, z_y and z_xy, with each axis scaled to length 1. */
export const NODE_SIZE = { linear: 1, cubic: 4 } as const;

/** The cubic with values a and b, and tangents (slopes in t) da and db, at t = 0 and 1. */
function hermite(a: number, da: number, b: number, db: number, t: number): number {
  const rise = b - a;
  return between(a, b, t) + t * (1 - t) * ((da - rise) * (1 - t) - (db - rise) * t);
}

/** Its values come straight from the nodes, so that they are exact there. Its calculus is that of a tensor product. */
export class GridSurface extends BaseSurface implements TensorSurface {
  readonly #x: Knots;
  readonly #y: Knots;
  readonly #nodes: Float64Array;
  readonly #method: keyof typeof NODE_SIZE;
  readonly #outside: Outside;
  #product: ProductSurface | undefined;

  constructor(x: Knots, y: Knots, nodes: Float64Array, method: keyof typeof NODE_SIZE, outside: Outside) {
    super(
      [
        [x.first, x.last],
        [y.first, y.last],
      ],
      `${method}, on a ${x.positions.length} x ${y.positions.length} grid`,
    );
    if (!nodes.every((value) => Number.isFinite(4 * value))) throw curveOverflowed();
    this.#x = x;
    this.#y = y;
    this.#nodes = nodes;
    this.#method = method;
    this.#outside = outside;
  }

  protected valueAt(x: number, y: number): number {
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
    if (Number.isNaN(value)) throw surfaceOverflowed(x, y);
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
    if (this.#method === 'linear') return between(between(z[near], z[near + 1], u), between(z[far], z[far + 1], u), t);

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

  #asProduct(): ProductSurface {
    if (this.#product) return this.#product;
    const isCubic = this.#method === 'cubic';
    const [x, y] = [this.#x, this.#y].map((knots) => (isCubic ? hermiteBasis : hatBasis)(knots, this.#outside));
    this.#product = new ProductSurface(
      x,
      y,
      isCubic ? slopesInRows(this.#nodes, this.#y.positions.length) : this.#nodes,
    );
    return this.#product;
  }

  derivative(orderX: number, orderY: number): TensorSurface {
    return this.#asProduct().derivative(orderX, orderY);
  }

  integral(xLimits: readonly [Position, Position], yLimits: readonly [Position, Position]): number {
    return this.#asProduct().integral(xLimits, yLimits);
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

/** The nodes as a matrix, with two rows for each x: z and z_y in turn, and then z_x and z_xy. */
function slopesInRows(nodes: Float64Array, cols: number): Float64Array {
  const rows = new Float64Array(nodes.length);
  for (let node = 0; 4 * node < nodes.length; node++) {
    const corner = 4 * node - 2 * (node % cols);
    for (let k = 0; k < 4; k++) rows[corner + 2 * cols * (k & 1) + (k >> 1)] = nodes[4 * node + k];
  }
  return rows;
}
