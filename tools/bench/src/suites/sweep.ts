import { availableParallelism } from 'node:os';
import { isDeepStrictEqual } from 'node:util';
import { linspace } from '@num/core';
import { type Circuit, defineCircuit, type SweepRunner, sweep, varyPhase, varyPotential } from '@num/usadel';
import { threadRunner } from '@num/usadel/node';
import { type Effort, medianAfterWarmUp } from '../measure';
import { readableTime, verdict } from '../report';

const TARGET = 1.7;
const EFFORT: Effort = { warmUps: 2, runs: 3, calls: 1 };

const bank = { type: 'superconductor', gap: 100 } as const;
const SNS = defineCircuit({ temperature: 1, nodes: [bank, bank], wires: [{ from: 0, to: 1 }] });
const THREE_PROBE = defineCircuit({
  temperature: 1,
  nodes: [bank, { ...bank, phase: Math.PI / 2 }, { type: 'normal' }, { type: 'junction' }],
  wires: [0.5, 0.5, 2].map((length, from) => ({ from, to: 3, length })),
});

/** The two take turns, so that a drift in the machine's speed affects both alike. */
async function compare(title: string, circuits: Circuit[]): Promise<void> {
  const time = async (runner?: SweepRunner): Promise<[milliseconds: number, points: unknown]> => {
    const start = performance.now();
    const points = await sweep(circuits, { solver: 'currents', tolerance: 1e-4 }, { runner });
    if (points.some(({ error }) => error)) throw new Error(`a point failed in ${title}`);
    return [performance.now() - start, points];
  };
  const runner = threadRunner({ threads: 2 });
  const [alone, together]: number[][] = [[], []];
  for (let run = 0; run < EFFORT.warmUps + EFFORT.runs; run++) {
    const [[one, expected], [two, points]] = [await time(), await time(runner)];
    if (!isDeepStrictEqual(points, expected)) throw new Error('the threads gave other results');
    alone.push(one);
    together.push(two);
  }
  const [one, two] = [alone, together].map((times) => medianAfterWarmUp(times, EFFORT));
  console.log(`\n${title}, ${circuits.length} points`);
  const rows = { 'in process': one, 'two threads': two, 'two threads, from their start': together[0] };
  for (const [name, milliseconds] of Object.entries(rows)) {
    console.log(`  ${name.padEnd(30)}${readableTime(milliseconds).padStart(11)}`);
  }
  console.log(`  a gain of ${(one / two).toFixed(2)}x; target ${TARGET}x: ${verdict(one / two >= TARGET)}`);
}

export async function bench(): Promise<void> {
  console.log(`Sweeps use two threads, on ${availableParallelism()} cores`);
  await compare('three-probe: currents against the bias', varyPotential(THREE_PROBE, linspace(1, 20, 32), 2));
  await compare('sns: supercurrent against the phase', varyPhase(SNS, linspace(0.01, 3, 100), 1));
}
