import type { SlopeRule } from '../piecewise/hermite';

/** No local rule looks further than this many secants from a knot. */
const MARGIN = 2;

/** A local rule for data that repeats: it sees a little of the periods before and after, and so never meets an end. */
export function periodicRule(rule: SlopeRule): SlopeRule {
  return (widths, secants, context) => {
    const count = widths.length;
    const wrapped = (values: Float64Array): Float64Array =>
      new Float64Array(count + 2 * MARGIN).map((_, i) => values[(i + MARGIN * (count - 1)) % count]);
    const trimmed = (values: Float64Array): Float64Array => values.subarray(MARGIN, -MARGIN);
    const slopes = rule(wrapped(widths), wrapped(secants), context);
    if (!('arriving' in slopes)) return trimmed(slopes);
    return { arriving: trimmed(slopes.arriving), leaving: trimmed(slopes.leaving) };
  };
}
