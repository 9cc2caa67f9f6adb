/** Weighted points, reduced to what their least-squares line needs. Unlike a stream's, they are scaled beforehand. */
export class Moments {
  weight = 0;
  /** The mean point. */
  x = 0;
  y = 0;
  /** Sums of squares and products of the deviations from it. */
  xx = 0;
  xy = 0;
  yy = 0;

  get slope(): number {
    return this.xx > 0 ? this.xy / this.xx : 0;
  }

  /** The residual sum of squares. */
  get cost(): number {
    return Math.max(0, this.yy - this.slope * this.xy);
  }

  at(x: number): number {
    return this.y + this.slope * (x - this.x);
  }

  /** Of the line's value, for noise of size 1. */
  varianceAt(x: number): number {
    return 1 / this.weight + ((x - this.x) ** 2 / this.xx || 0);
  }

  copy(other: Moments): this {
    this.weight = other.weight;
    this.x = other.x;
    this.y = other.y;
    this.xx = other.xx;
    this.xy = other.xy;
    this.yy = other.yy;
    return this;
  }

  /** Takes in the moments of more points (Chan, Golub and LeVeque 1983). */
  add(weight: number, x: number, y: number, xx = 0, xy = 0, yy = 0): this {
    const fraction = weight && weight / (this.weight + weight);
    const cross = this.weight * fraction;
    const dx = x - this.x;
    const dy = y - this.y;
    this.weight += weight;
    this.x += dx * fraction;
    this.y += dy * fraction;
    this.xx += xx + cross * dx * dx;
    this.xy += xy + cross * dx * dy;
    this.yy += yy + cross * dy * dy;
    return this;
  }

  merge({ weight, x, y, xx, xy, yy }: Moments): this {
    return this.add(weight, x, y, xx, xy, yy);
  }
}

export const NO_POINTS: Moments = /* @__PURE__ */ new Moments();

const FIELDS = 6;

/** The moments of any run of leaves in O(log n). Differences of running sums would be O(1), but cancel on short runs. */
export class MomentTree {
  /** Node k has the children 2k and 2k + 1. */
  readonly #nodes: Float64Array;
  readonly #firstLeaf: number;

  /** `addLeaf` is called for each leaf in order. */
  constructor(leaves: number, addLeaf: (moments: Moments, leaf: number) => void) {
    this.#firstLeaf = 2 ** Math.ceil(Math.log2(leaves));
    this.#nodes = new Float64Array(FIELDS * 2 * this.#firstLeaf);
    const moments = new Moments();
    for (let leaf = 0; leaf < leaves; leaf++) {
      addLeaf(moments.copy(NO_POINTS), leaf);
      this.#store(this.#firstLeaf + leaf, moments);
    }
    for (let node = this.#firstLeaf - 1; node > 0; node--) {
      this.#addNode(moments.copy(NO_POINTS), 2 * node);
      this.#addNode(moments, 2 * node + 1);
      this.#store(node, moments);
    }
  }

  /** Adds the leaves `from` up to `to`. */
  addRun(moments: Moments, from: number, to: number): Moments {
    for (let left = from + this.#firstLeaf, right = to + this.#firstLeaf; left < right; left >>= 1, right >>= 1) {
      if (left & 1) this.#addNode(moments, left++);
      if (right & 1) this.#addNode(moments, --right);
    }
    return moments;
  }

  #addNode(moments: Moments, node: number): void {
    const nodes = this.#nodes;
    const at = FIELDS * node;
    moments.add(nodes[at], nodes[at + 1], nodes[at + 2], nodes[at + 3], nodes[at + 4], nodes[at + 5]);
  }

  #store(node: number, { weight, x, y, xx, xy, yy }: Moments): void {
    this.#nodes.set([weight, x, y, xx, xy, yy], FIELDS * node);
  }
}
