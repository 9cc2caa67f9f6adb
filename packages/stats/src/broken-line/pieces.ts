import { Moments, NO_POINTS } from './moments';
import type { Series } from './series';

/** Between the distinct x of index `cut - 1` and `cut`. Joined pieces meet at `x`. */
export interface Break {
  cut: number;
  x: number;
}

export interface Partition {
  breaks: Break[];
  /** The least sum of squares with these breaks. */
  cost: number;
}

/**
 * Costs of partitions, and the best changes to one break. All that the pieces on one side of a joint say about its
 * height is a quadratic, which is the same as one weighted point there: its anchor. So a break can be tried in O(1),
 * with every line of the fit free to follow. Separate pieces have anchors of no weight, which carry only a cost.
 */
export class Pieces {
  readonly series: Series;
  readonly isConnected: boolean;
  /** The fewest distinct x in a piece. */
  readonly shortest: number;
  readonly #rights: Moments[] = [];

  constructor(series: Series, isConnected: boolean, shortest: number) {
    this.series = series;
    this.isConnected = isConnected;
    this.shortest = shortest;
  }

  /** Of the pieces `first` to `last` as one, with an anchor. */
  moments(breaks: Break[], first: number, last: number, anchor = NO_POINTS): Moments {
    const { tree, x } = this.series;
    return tree.addRun(new Moments().copy(anchor), breaks[first - 1]?.cut ?? 0, breaks[last]?.cut ?? x.length);
  }

  /** For each piece, the anchor of those before it. */
  leftAnchors(breaks: Break[]): Moments[] {
    const anchors = [NO_POINTS];
    for (const [j, { x }] of breaks.entries()) anchors.push(this.#anchor(this.moments(breaks, j, j, anchors[j]), x));
    return anchors;
  }

  /** For each piece, the anchor of those after it. */
  rightAnchors(breaks: Break[]): Moments[] {
    const anchors = new Array<Moments>(breaks.length + 1).fill(NO_POINTS);
    for (let j = breaks.length; j > 0; j--) {
      anchors[j - 1] = this.#anchor(this.moments(breaks, j, j, anchors[j]), breaks[j - 1].x);
    }
    return anchors;
  }

  partition(breaks: Break[]): Partition {
    return { breaks, cost: this.moments(breaks, 0, 0, this.rightAnchors(breaks)[0]).cost };
  }

  /** Moves each break in turn to its best place between its neighbours. `tries` is as for `#bestBreak`. */
  swept(start: Partition, tries: number): Partition {
    const breaks = start.breaks.slice();
    const rights = this.rightAnchors(breaks);
    let { cost } = start;
    for (let j = 0, left = NO_POINTS; j < breaks.length; j++) {
      const best = this.#bestBreak(left, rights[j + 1], breaks[j - 1], breaks[j + 1], tries);
      if (best.cost < cost) {
        breaks[j] = best;
        cost = best.cost;
      }
      left = this.#anchor(this.moments(breaks, j, j, left), breaks[j].x);
    }
    return { breaks, cost };
  }

  /** The best way to split each piece that is long enough. */
  splits({ breaks }: Partition, tries: number): Partition[] {
    const rights = this.rightAnchors(breaks);
    return this.leftAnchors(breaks).flatMap((left, j) => {
      const best = this.#bestBreak(left, rights[j], breaks[j - 1], breaks[j], tries);
      return best.cost < Infinity ? { breaks: [...breaks.slice(0, j), best, ...breaks.slice(j)], cost: best.cost } : [];
    });
  }

  /** Each way to do without one break. */
  merges({ breaks }: Partition): Partition[] {
    const lefts = this.leftAnchors(breaks);
    const rights = this.rightAnchors(breaks);
    return breaks.map((_, j) => ({
      breaks: breaks.filter((_, k) => k !== j),
      cost: this.moments(breaks, j, j + 1, lefts[j]).merge(rights[j + 1]).cost,
    }));
  }

  /**
   * Two lines fitted apart, and where they break. If they must join, the best joint in a gap of the data is where they
   * cross, or else at one of its ends (Hudson 1966).
   */
  breakBetween(left: Moments, right: Moments, cut: number): Break & { cost: number } {
    const low = this.series.x[cut - 1];
    const high = this.series.x[cut];
    const cost = left.cost + right.cost;
    if (!this.isConnected) return { cut, x: (low + high) / 2, cost };
    const atLow = left.at(low) - right.at(low);
    const atHigh = left.at(high) - right.at(high);
    if (atLow * atHigh < 0) return { cut, x: low + (high - low) * (atLow / (atLow - atHigh)), cost };
    const byLow = atLow ** 2 / (left.varianceAt(low) + right.varianceAt(low));
    const byHigh = atHigh ** 2 / (left.varianceAt(high) + right.varianceAt(high));
    return { cut, x: byLow < byHigh ? low : high, cost: cost + Math.min(byLow, byHigh) };
  }

  #anchor(moments: Moments, x: number): Moments {
    return new Moments().add(this.isConnected ? 1 / moments.varianceAt(x) : 0, x, moments.at(x), 0, 0, moments.cost);
  }

  /** Tries about `tries` evenly spread cuts, then as many around the best, until no cut is skipped. */
  #bestBreak(
    left: Moments,
    right: Moments,
    before: Break | undefined,
    after: Break | undefined,
    tries: number,
  ): Break & { cost: number } {
    const from = before?.cut ?? 0;
    const to = after?.cut ?? this.series.x.length;
    let low = from + this.shortest;
    let high = to - this.shortest;
    if (low > high) return { cut: low, x: 0, cost: Infinity };
    for (;;) {
      // From one multiple of a power of two to the next is a single node of the tree.
      const stride = 2 ** Math.ceil(Math.log2(Math.max(1, (high - low) / tries)));
      const cuts = [from];
      for (let cut = low; cut < high; cut += stride - (cut % stride)) cuts.push(cut);
      cuts.push(high, to);
      const best = this.#bestAmong(left, right, cuts);
      if (stride === 1) return best;
      low = Math.max(low, best.cut - 2 * stride);
      high = Math.min(high, best.cut + 2 * stride);
    }
  }

  /** The first and last of `cuts` are the ends of the run. */
  #bestAmong(leftAnchor: Moments, rightAnchor: Moments, cuts: number[]): Break & { cost: number } {
    const { tree } = this.series;
    const rights = this.#rights;
    const last = cuts.length - 1;
    while (rights.length <= last) rights.push(new Moments());
    rights[last].copy(rightAnchor);
    for (let k = last - 1; k > 0; k--) tree.addRun(rights[k].copy(rights[k + 1]), cuts[k], cuts[k + 1]);
    const left = rights[0].copy(leftAnchor);
    let best = { cut: cuts[1], x: 0, cost: Infinity };
    for (let k = 1; k < last; k++) {
      const trial = this.breakBetween(tree.addRun(left, cuts[k - 1], cuts[k]), rights[k], cuts[k]);
      if (trial.cost < best.cost) best = trial;
    }
    return best;
  }
}
