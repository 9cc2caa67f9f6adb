import { linspace } from '@num/core';
import { type WaterState, water } from '@num/steam';
import { formatFixed } from '@num/strings';
import * as Plot from '@observablehq/plot';
import type { Example } from '../example';
import type { Figure } from '../page';

/** In K and MPa. The efficiency is the isentropic one of both the turbine and the pump. */
interface Plant {
  boilerPressure: number;
  boilerTemperature: number;
  condenserPressure: number;
  machineEfficiency: number;
}

interface Cycle {
  /** After the condenser, the pump, the boiler and the turbine. */
  states: WaterState[];
  /** In kJ for each kg of water. */
  netWork: number;
  efficiency: number;
}

/** The state after a machine whose change of enthalpy is `factor` times that of an ideal one. */
function afterMachine(inlet: WaterState, pressure: number, factor: number): WaterState {
  const ideal = water({ pressure, entropy: inlet.entropy });
  return water({ pressure, enthalpy: inlet.enthalpy + factor * (ideal.enthalpy - inlet.enthalpy) });
}

export function rankine({ boilerPressure, boilerTemperature, condenserPressure, machineEfficiency }: Plant): Cycle {
  const condensate = water({ pressure: condenserPressure, quality: 0 });
  const feed = afterMachine(condensate, boilerPressure, 1 / machineEfficiency);
  const steam = water({ pressure: boilerPressure, temperature: boilerTemperature });
  const exhaust = afterMachine(steam, condenserPressure, machineEfficiency);
  const netWork = steam.enthalpy - exhaust.enthalpy - (feed.enthalpy - condensate.enthalpy);
  return {
    states: [condensate, feed, steam, exhaust],
    netWork,
    efficiency: netWork / (steam.enthalpy - feed.enthalpy),
  };
}

function diagram({ states }: Cycle): Figure {
  const [condensate, feed, steam, exhaust] = states;
  // The points crowd towards the critical point, where the line turns.
  const temperatures = Array.from(linspace(1, 0, 80), (share) => 647.096 - 373 * share ** 3);
  const [liquid, vapour] = [0, 1].map((quality) => temperatures.map((temperature) => water({ temperature, quality })));
  const boiler = Array.from(linspace(feed.entropy, steam.entropy, 400), (entropy) =>
    water({ pressure: steam.pressure, entropy }),
  );
  const axes = { x: 'entropy', y: 'temperature' };
  return {
    caption: 'The cycle (blue) and the saturation line (grey).',
    plot: {
      height: 460,
      x: { label: 'Entropy, kJ/(kg K)' },
      y: { label: 'Temperature, K' },
      marks: [
        Plot.line([...liquid, ...vapour.reverse()], { ...axes, stroke: '#8c959f' }),
        Plot.line([condensate, ...boiler, exhaust, condensate], { ...axes, stroke: '#2563eb' }),
        Plot.dot(states, { ...axes, fill: '#2563eb' }),
      ],
    },
  };
}

function pressureStudy(plant: Plant): Figure {
  const points = Array.from(linspace(1, 35, 69), (boilerPressure) => [
    boilerPressure,
    100 * rankine({ ...plant, boilerPressure }).efficiency,
  ]);
  return {
    caption: 'The same plant at other boiler pressures, through the critical one at 22.064 MPa.',
    plot: {
      height: 280,
      x: { label: 'Boiler pressure, MPa' },
      y: { label: 'Thermal efficiency, %' },
      marks: [Plot.line(points, { stroke: '#2563eb' })],
    },
  };
}

function describe({ temperature, pressure, enthalpy, phase, quality = NaN }: WaterState): string {
  const kind = phase === 'wet' ? `wet, quality ${formatFixed(quality, 3)}` : phase;
  return `${formatFixed(temperature, 2)} K, ${pressure} MPa, ${formatFixed(enthalpy, 1)} kJ/kg, ${kind}`;
}

export function run(): Example {
  const plant = { boilerPressure: 15, boilerTemperature: 873.15, condenserPressure: 0.01, machineEfficiency: 0.87 };
  const cycle = rankine(plant);
  const percent = ({ efficiency }: Cycle): string => `${formatFixed(100 * efficiency, 1)}%`;
  return {
    title: 'A Rankine cycle',
    facts: [
      ...['condenser', 'pump', 'boiler', 'turbine'].map((part, k): [string, string] => [
        `After the ${part}`,
        describe(cycle.states[k]),
      ]),
      ['Net work', `${formatFixed(cycle.netWork, 1)} kJ/kg`],
      ['Thermal efficiency', percent(cycle)],
      ['With an ideal turbine and pump', percent(rankine({ ...plant, machineEfficiency: 1 }))],
    ],
    figures: [diagram(cycle), pressureStudy(plant)],
  };
}
