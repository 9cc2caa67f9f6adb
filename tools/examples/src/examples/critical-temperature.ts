import { linspace } from '@num/core';
import { type CircuitSpec, type SweepOptions, sweep } from '@num/usadel';
import { progressBar, threadRunner } from '@num/usadel/node';
import * as Plot from '@observablehq/plot';
import type { Example } from '../example';

/** With this coupling the bulk gap Δ is 1, so lengths are in coherence lengths √(D/Δ). */
const DEBYE = 1000;
const COUPLING = 1 / Math.asinh(DEBYE);
const RESISTANCES = [0, 1, 4];
const LONGEST = 20;

function wire(length: number, resistance: number): CircuitSpec {
  const contact = { type: 'normal', resistance } as const;
  return {
    temperature: 0,
    nodes: [contact, contact],
    wires: [{ from: 0, to: 1, type: 'superconductor', length, coupling: COUPLING, debye: DEBYE }],
  };
}

/** Where the slowest mode cos(qx) of the pair amplitude reaches q = 1, at which no superconductivity is left. */
const criticalLength = (resistance: number): number => 2 * Math.atan2(1, resistance);

/** Closer together just above the critical length, where the curve is steep. */
function lengthsFor(resistance: number): number[] {
  const shortest = criticalLength(resistance);
  const longer = Array.from(linspace(0.05, 1, 9), (share) => shortest * (LONGEST / shortest) ** (share * share));
  return [0.995 * shortest, ...longer];
}

export async function run(
  options: SweepOptions<number> = { runner: threadRunner(), onProgress: progressBar() },
): Promise<Example> {
  const cases = RESISTANCES.flatMap((resistance) => lengthsFor(resistance).map((length) => ({ length, resistance })));
  const isolated: CircuitSpec = { ...wire(1, 0), nodes: [{ type: 'vacuum' }, { type: 'vacuum' }] };
  const circuits = [isolated, ...cases.map(({ length, resistance }) => wire(length, resistance))];
  const points = await sweep(circuits, { solver: 'criticalTemperature', tolerance: 1e-3 }, options);
  const [bulk, ...temperatures] = points.map(({ value, error }) => {
    if (error) throw new Error(error.message);
    return value;
  });
  const rows = cases.map(({ length, resistance }, i) => ({
    name: `R = ${resistance}`,
    length,
    share: temperatures[i] / bulk,
  }));
  const lastNormal = rows.filter(({ share }) => share === 0);
  const channels = { x: 'length', y: 'share' };
  return {
    title: 'The critical temperature of an N-S-N wire against its length',
    facts: [
      ['Units', 'the bulk gap Δ, the coherence length √(D/Δ), and the resistance of that much wire'],
      ['Bulk Tc', bulk.toFixed(3)],
      ...rows
        .filter((_, i) => rows[i + 1]?.name !== rows[i].name)
        .map(({ name, share }): [string, string] => [`Tc / bulk Tc at length ${LONGEST}, ${name}`, share.toFixed(3)]),
    ],
    figures: [
      {
        caption:
          'Normal contacts drain pairs from the wire, and below a critical length it stays normal. Tunnel barriers of ' +
          'resistance R at the contacts protect it.',
        plot: {
          height: 440,
          x: {
            label: 'Length / coherence length',
            type: 'log',
            domain: [0.4, LONGEST],
            ticks: [0.5, 1, 2, 5, 10, 20],
            tickFormat: String,
          },
          y: { label: 'Tc / bulk Tc', domain: [0, 1] },
          marks: [
            Plot.line(rows, { ...channels, stroke: 'name', curve: 'monotone-x' }),
            Plot.dot(rows, { ...channels, fill: 'name' }),
            Plot.text(lastNormal, { ...channels, text: 'name', fill: 'name', dx: 30, dy: -14 }),
          ],
        },
      },
    ],
  };
}
