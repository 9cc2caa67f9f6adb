import { expect, test } from 'vitest';
import { run } from '../src/examples/current-phase';

test("the critical current is near a long junction's 10.82 at 0.635π, and moves to π/2 with heat", () => {
  const peaks = run().facts.map(([, text]) => text.split(' at ').map(Number.parseFloat));
  expect(peaks[1]).toBeNear([10.82, 0.635], 0.01);
  expect([peaks[1][1], peaks[4][1]]).toBeNear([0.635, 0.5], 0.011, 1);
});
