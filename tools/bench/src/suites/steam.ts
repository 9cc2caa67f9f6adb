import { saturationPressure, water } from '@num/steam';
import { type Effort, type Measurement, measure, randomNumbers } from '../measure';
import type { Peers } from '../peers';
import { report } from '../report';

const COUNT = 200;
const OURS: Effort = { warmUps: 5, runs: 7, calls: 100 };
const PYTHON: Effort = { warmUps: 1, runs: 3, calls: 1 };

type Pairs = [first: Float64Array, second: Float64Array];
type Span = [low: number, high: number];

/** What each task of peers/steam.py does with a pair. */
const TASKS = {
  saturation: (temperature: number) => saturationPressure(temperature),
  forward: (temperature: number, pressure: number) => water({ temperature, pressure }).enthalpy,
  wet: (pressure: number, quality: number) => water({ pressure, quality }).enthalpy,
  enthalpy: (pressure: number, enthalpy: number) => water({ pressure, enthalpy }).temperature,
  entropy: (pressure: number, entropy: number) => water({ pressure, entropy }).temperature,
};

function randomPairs(first: Span, second: Span): Pairs {
  const within = ([low, high]: Span, seed: number): Float64Array =>
    randomNumbers(COUNT, seed).map((share) => low + (high - low) * share);
  return [within(first, 1234567), within(second, 7654321)];
}

/** The same states as pressures and enthalpies or entropies. */
function inverted([temperatures, pressures]: Pairs, quantity: 'enthalpy' | 'entropy'): Pairs {
  return [pressures, pressures.map((pressure, k) => water({ temperature: temperatures[k], pressure })[quantity])];
}

function perState(measurement: Measurement): Measurement {
  return { ...measurement, milliseconds: measurement.milliseconds / COUNT };
}

export function bench(peers: Peers): void {
  const liquid = randomPairs([280, 500], [3, 100]);
  const steam = randomPairs([600, 1070], [0.01, 10]);
  const dense = randomPairs([625, 670], [26, 60]);
  // `bare` is the private function of iapws for one region: no checks, no choice of region, no transport properties.
  const cases: [title: string, task: keyof typeof TASKS, pairs: Pairs, bare?: string][] = [
    ['saturation pressure', 'saturation', randomPairs([274, 647], [0, 0])],
    ['(T, P), liquid', 'forward', liquid, 'region1'],
    ['(T, P), steam', 'forward', steam, 'region2'],
    ['(T, P), region 3', 'forward', dense],
    ['(P, quality)', 'wet', randomPairs([0.01, 16], [0, 1])],
    ['(P, h), liquid', 'enthalpy', inverted(liquid, 'enthalpy')],
    ['(P, s), steam', 'entropy', inverted(steam, 'entropy')],
    ['(P, h), region 3', 'enthalpy', inverted(dense, 'enthalpy')],
  ];
  for (const [title, task, [first, second], bare] of cases) {
    peers.provide({ first, second });
    const compute = TASKS[task];
    const out = new Float64Array(COUNT);
    const work = (): void => {
      for (let k = 0; k < COUNT; k++) out[k] = compute(first[k], second[k]);
    };
    const iapws = (name: string): Measurement[] => peers.python('iapws', 'steam', name, PYTHON).map(perState);
    const ours = perState(measure('@num/steam', work, () => out, OURS));
    const beside = bare ? iapws(bare).map((entry) => ({ ...entry, name: `${entry.name}, bare equation` })) : [];
    report(`water, one state: ${title}`, ours, iapws(task), { tolerance: 1e-9, beside });
  }
}
