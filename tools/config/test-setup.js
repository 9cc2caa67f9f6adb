import fc from 'fast-check';
import { expect } from 'vitest';

fc.configureGlobal({ seed: Number(process.env.NUM_SEED ?? 1), numRuns: Number(process.env.NUM_RUNS ?? 100) });

const listOf = (value) => (typeof value === 'number' ? [value] : Array.from(value));

expect.extend({
  /** Every entry is within `tolerance` times `scale`, by default the largest expected magnitude. */
  toBeNear(received, expected, tolerance, scale) {
    const got = listOf(received);
    const want = listOf(expected);
    if (got.length !== want.length) return { pass: false, message: () => `got [${got}], expected [${want}]` };
    const allowed = tolerance * (scale ?? want.reduce((largest, v) => Math.max(largest, Math.abs(v)), 0));
    const bad = want.findIndex((v, i) => got[i] !== v && !(Math.abs(got[i] - v) <= allowed));
    return { pass: bad < 0, message: () => `[${bad}] is ${got[bad]}, expected ${want[bad]} within ${allowed}` };
  },

  /** The call throws a NumError with this code, and a message that matches. */
  toFailWith(call, code, pattern = /./) {
    try {
      call();
    } catch (error) {
      const pass = error.name === 'NumError' && error.code === code && pattern.test(error.message);
      return {
        pass,
        message: () => `threw ${error.code ?? error.name}: ${error.message}; expected ${code} ${pattern}`,
      };
    }
    return { pass: false, message: () => `returned, expected the error ${code}` };
  },
});
