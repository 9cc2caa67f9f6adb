import { expect, test } from 'vitest';
import { run } from '../src/examples/critical-temperature';

const DEBYE = 1000;

/** The wave number of the slowest mode cos(qx) of the pair amplitude. */
function slowestMode(length, resistance) {
  let q = 0;
  for (let step = Math.PI / length / 2; step > 1e-12; step /= 2) {
    if (resistance * (q + step) * Math.tan(((q + step) * length) / 2) < 1) q += step;
  }
  return q;
}

/** The linearised gap equation for that mode, summed term by term where its last frequency is the Debye energy. */
function transition(q) {
  const temperatureOf = (count) => DEBYE / (Math.PI * (2 * count - 1));
  const isNormal = (count) => {
    let sum = 0;
    for (let n = 0; n < count; n++) sum += 1 / (n + 0.5 + (q * q) / (4 * Math.PI * temperatureOf(count)));
    return sum < Math.asinh(DEBYE);
  };
  const most = 2 ** 17;
  if (isNormal(most)) return 0;
  let count = 0;
  for (let step = most / 2; step >= 1; step /= 2) if (isNormal(count + step)) count += step;
  return temperatureOf(count + 1);
}

test('the curves solve the gap equation of the slowest mode, and end at the critical length', async () => {
  // In process, since threads need the built package.
  const { facts, figures } = await run({});
  expect(Number(facts[1][1])).toBeNear(0.5669, 1e-3);
  const rows = figures[0].plot.marks[0].data;
  expect(rows.filter(({ share }) => share === 0).map(({ name }) => name)).toEqual(['R = 0', 'R = 1', 'R = 4']);
  const expected = rows.map(
    ({ name, length }) => transition(slowestMode(length, Number(name.slice(4)))) / transition(0),
  );
  expect(rows.map(({ share }) => share)).toBeNear(expected, 1e-3);
});
