import { describe, expect, test } from 'vitest';
import * as usadel from '../src';
import { between, JUNCTION, N, S, sns } from './circuits';
import { CURRENTS, junctions, SWEEPS, TOO_STIFF } from './sweep-setup';

const { sweep, varyPhase, varyPotential, varyTemperature } = usadel;
const resistor = between(N(), N(), { length: 2 }, 1);

describe('sweep', () => {
  test("a sweep over the bias of a normal wire gives Ohm's law, in the order of the circuits", async () => {
    const points = await sweep(varyPotential(resistor, [6, -2, 0, 1], 1), { solver: 'currents' });
    expect(points.map(({ value }) => value.charge[0])).toBeNear([3, -1, 0, 0.5], 1e-6);
  });

  test.each(SWEEPS)('$task.solver gives what a plain call gives, and its error', async ({ circuits, task }) => {
    const { solver, nodes, ...options } = task;
    const call = (circuit) => {
      try {
        const value = usadel[solver](circuit, ...(nodes ? [nodes, options] : [options]));
        if (solver === 'solveSpectral') delete value.solutions;
        return { value };
      } catch ({ code, message }) {
        return { error: { code, message } };
      }
    };
    const points = await sweep(circuits, task);
    expect(points).toStrictEqual(circuits.map(call));
    expect(points.map(({ error }) => error?.code)).toEqual([undefined, 'limit', undefined, undefined]);
  });

  test('it reports each point, and the progress from the start', async () => {
    const [progress, seen] = [[], []];
    const onPoint = (point, index) => seen.push([index, point]);
    const points = await sweep([TOO_STIFF, resistor], CURRENTS, { onPoint, onProgress: (now) => progress.push(now) });
    expect(seen).toEqual([...points.entries()]);
    expect(progress).toEqual([
      { done: 0, failed: 0, total: 2 },
      { done: 1, failed: 1, total: 2 },
      { done: 2, failed: 1, total: 2 },
    ]);
  });

  test('no circuits give no points', async () => {
    expect(await sweep([], CURRENTS)).toEqual([]);
  });

  test('an abort stops it before the next point, with its reason', async () => {
    const controller = new AbortController();
    const seen = [];
    const onPoint = (_, index) => seen.push(index) === 2 && controller.abort('enough');
    await expect(sweep(junctions(5), CURRENTS, { signal: controller.signal, onPoint })).rejects.toBe('enough');
    await expect(sweep(junctions(5), CURRENTS, { signal: controller.signal, onPoint })).rejects.toBe('enough');
    expect(seen).toEqual([0, 1]);
  });

  test('a timer can cancel it', async () => {
    const points = sweep(junctions(5000), { solver: 'currents' }, { signal: AbortSignal.timeout(1) });
    await expect(points).rejects.toMatchObject({ name: 'TimeoutError' });
  });

  test("a callback's error stops it", async () => {
    const error = new Error('full');
    const onPoint = () => {
      throw error;
    };
    await expect(sweep(junctions(2), CURRENTS, { onPoint })).rejects.toBe(error);
  });

  test('changing the arguments while it runs changes nothing', async () => {
    const [circuits, energies] = [junctions(2), Float64Array.of(1)];
    const onPoint = () => circuits.pop() && energies.fill(2);
    const points = await sweep(circuits, { solver: 'solveSpectral', energies }, { onPoint });
    expect(points.map(({ value }) => value.energies[0])).toEqual([1, 1]);
  });

  const cycle = {};
  cycle.self = cycle;
  test.each([
    ['invalid-input', /circuits must be an array/, resistor, CURRENTS],
    ['invalid-input', /circuits\[1\]: temperature/, [resistor, { ...resistor, temperature: -1 }], CURRENTS],
    ['limit', /circuits has/, { length: 2 ** 21 }, CURRENTS],
    ['invalid-input', /task must be an object/, [resistor], 'currents'],
    ['invalid-input', /task.solver must be one of/, [resistor], { solver: 'constructor' }],
    ['invalid-input', /"tolerence"/, [resistor], { solver: 'currents', tolerence: 1e-3 }],
    ['invalid-input', /tolerance must be from/, [resistor], { solver: 'currents', tolerance: 1 }],
    ['invalid-input', /task.distribution must be plain data/, [resistor], { ...CURRENTS, distribution() {} }],
    ['invalid-input', /task.energies must be plain data/, [resistor], { ...CURRENTS, energies: new Set([1]) }],
    ['invalid-input', /task.signal/, [resistor], { ...CURRENTS, signal: { aborted: true } }],
    ['limit', /cycle/, [resistor], { ...CURRENTS, energies: cycle }],
    ['invalid-input', /runner must be/, [resistor], CURRENTS, { runner: 'threads' }],
    ['invalid-input', /checkpoint must be .*checkpointFile/, [resistor], CURRENTS, { checkpoint: 'a.sweep' }],
    ['invalid-input', /signal must be/, [resistor], CURRENTS, { signal: { aborted: false } }],
    ['invalid-input', /options must be an object/, [resistor], CURRENTS, null],
  ])('it rejects with %s: %s', async (code, message, circuits, task, options) => {
    await expect(sweep(circuits, task, options)).rejects.toMatchObject({
      code,
      message: expect.stringMatching(message),
    });
  });
});

describe('lists of circuits', () => {
  test('each helper changes one field', () => {
    expect(varyPhase(sns(5, 0), [1, 2], 1)).toEqual([sns(5, 1), sns(5, 2)]);
    expect(varyTemperature(sns(5, 1), Float64Array.of(3))).toEqual([sns(5, 1, 3)]);
    expect(varyTemperature(sns(5, 0), [3], 0)).toEqual([between(S(5, 0, { temperature: 3 }), S(5))]);
    expect(varyPotential(between(N(), S(5)), [-4], 0)).toEqual([between(N(-4), S(5))]);
  });

  test('a wrong node or value is named', () => {
    expect(() => varyPhase(resistor, [], 0)).toFailWith('invalid-input', /node must be .* superconducting terminal/);
    expect(() => varyPotential(sns(1, 0), [1], 0)).toFailWith('invalid-input', /normal terminal/);
    expect(() => varyTemperature(between(N(), JUNCTION), [1], 1)).toFailWith('invalid-input', /a terminal/);
    expect(() => varyPhase(sns(1, 0), [1])).toFailWith('invalid-input', /node must be/);
    expect(() => varyPhase(sns(1, 0), [1, undefined], 0)).toFailWith('invalid-input', /phases\[1\]/);
    expect(() => varyTemperature(resistor, [1, -1])).toFailWith('invalid-input', /temperatures\[1\].*at least 0/);
  });
});
