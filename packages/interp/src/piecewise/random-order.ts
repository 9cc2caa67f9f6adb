import { bucketCountFor, search } from '../knots';
import { cubicAt } from '../power-basis';
import type { Pieces } from './pieces';

interface RandomOrderKernel {
  /** Copies the curve into the kernel's tables if it fits and `count` points repay the copy. */
  load(curve: Pieces, count: number): boolean;
  /** Like `Shape.evaluateInside` for the curve last loaded, up to `end`. */
  evaluate(xs: Float64Array, out: Float64Array, start: number, end: number): number;
}

const MOST_PIECES = 4096;

/**
 * The loop for points in random order. V8 looks up the type, length and address of a typed array at every access, unless
 * the array is a constant of a function's only closure. So this loop works on copies in such constant tables.
 */
function createKernel(): RandomOrderKernel {
  const bucketTable = new Int32Array(bucketCountFor(MOST_PIECES) + 2);
  const positionTable = new Float64Array(MOST_PIECES + 1);
  const cubicTable = new Float64Array(4 * MOST_PIECES);
  const scale = new Float64Array(3);
  let loaded: WeakRef<Pieces> | undefined;

  return {
    load(curve: Pieces, count: number): boolean {
      const { knots, coefficients, degree } = curve;
      if (degree < 1 || degree > 3 || knots.intervals > MOST_PIECES || count < knots.intervals + 64) return false;
      if (loaded?.deref() === curve) return true;
      bucketTable.set(knots.buckets);
      positionTable.set(knots.positions);
      for (let i = 0; i < knots.intervals; i++) {
        for (let k = 0; k < 4; k++) cubicTable[4 * i + k] = k <= degree ? coefficients[i * (degree + 1) + k] : 0;
      }
      scale.set([knots.first, knots.last, knots.bucketsPerUnit]);
      loaded = new WeakRef(curve);
      return true;
    },

    evaluate(xs: Float64Array, out: Float64Array, start: number, end: number): number {
      // V8 sees that the tables are constant only if they are read before the loop.
      const buckets = bucketTable;
      const positions = positionTable;
      const cubics = cubicTable;
      const first = scale[0];
      const last = scale[1];
      const bucketsPerUnit = scale[2];
      const stop = end | 0;
      let k = start | 0;
      for (; k < stop; k++) {
        const x = xs[k];
        if (!(x > first && x < last)) break;
        const bucket = ((x - first) * bucketsPerUnit) | 0;
        // Most buckets hold at most one knot.
        let i = buckets[bucket];
        i = (i + +(x >= positions[(i + 1) | 0])) | 0;
        if (x >= positions[(i + 1) | 0]) i = search(positions, buckets, bucket, x);
        const left = positions[i];
        out[k] = cubicAt(cubics, i << 2, (x - left) / (positions[(i + 1) | 0] - left));
      }
      return k;
    },
  };
}

export const randomOrder: RandomOrderKernel = /* @__PURE__ */ createKernel();
