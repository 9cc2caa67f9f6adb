import { expect, test } from 'vitest';
import { run } from '../src/examples/critical-temperature';

/** The linearised gap equation for the mode cos(qx), summed term by term. It is above 1 in the superconducting state. */
function gain(temperature, length, resistance) {
  let q = 0;
  for (let step = Math.PI / length / 2; step > 1e-12; step /= 2) {
    if (resistance * (q + step) * Math.tan(((q + step) * length) / 2) < 1) q += step;
  }
  let sum = 0;
  for (let omega = Math.PI * temperature; omega <= 1000; omega += 2 * Math.PI * temperature)
    sum += 1 / (omega + (q * q) / 2);
  return (2 * Math.PI * temperature * sum) / Math.asinh(1000);
}

test("the curves are de Gennes's, and end at the critical length", async () => {
  // In process, since threads need the built package.
  const { facts, figures } = await run({});
  const bulk = Number(facts[1][1]);
  // The BCS value, from which whole frequencies below the Debye energy stray by up to 2πT / 1000.
  expect(bulk).toBeNear(0.5669, 4e-3);
  const rows = figures[0].plot.marks[0].data;
  expect(rows.filter(({ share }) => share === 0).map(({ name }) => name)).toEqual(['R = 0', 'R = 1', 'R = 4']);
  for (const { name, length, share } of rows.filter((row) => row.share > 0)) {
    const gainAt = (factor) => gain(factor * share * bulk, length, Number(name.slice(4)));
    expect([gainAt(0.99) > 1, gainAt(1.01) > 1], `${name}, length ${length}`).toEqual([true, false]);
  }
});
