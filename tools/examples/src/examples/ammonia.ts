import { fileURLToPath } from 'node:url';
import { type Curve, linspace, NumError } from '@num/core';
import { interpolate } from '@num/interp';
import { formatFixed, formatSignificant } from '@num/strings';
import { readTable } from '@num/table/node';
import * as Plot from '@observablehq/plot';
import type { Example } from '../example';
import type { Figure } from '../page';

// A saturation table laid out like a download from the NIST Chemistry WebBook. Its first lines say where it comes from.
const table = readTable(fileURLToPath(new URL('../../data/ammonia.tsv', import.meta.url)));
const temperatures = table.column('Temperature (K)');

function curveThrough(values: Float64Array): Curve {
  return interpolate(temperatures, values, { boundary: 'not-a-knot' });
}

// The pressure spans three decades, but its logarithm is nearly straight and so interpolates far better.
const logPressure = curveThrough(table.column('Pressure (MPa)').map(Math.log));
const [liquidEnthalpy, vapourEnthalpy] = ['l', 'v'].map((phase) =>
  curveThrough(table.column(`Enthalpy (${phase}, kJ/kg)`)),
);

export function pressureAt(temperature: number): number {
  return Math.exp(logPressure.at(temperature));
}

export function boilingPoint(pressure: number): number {
  const roots = logPressure.roots(Math.log(pressure));
  if (roots.length === 0) throw new NumError('out-of-range', `the table does not reach ${pressure} MPa`);
  return roots[0];
}

export function latentHeat(temperature: number): number {
  return vapourEnthalpy.at(temperature) - liquidEnthalpy.at(temperature);
}

/** The share that boils off when saturated liquid is throttled, at constant enthalpy, to a lower temperature. */
export function flashQuality(from: number, to: number): number {
  return (liquidEnthalpy.at(from) - liquidEnthalpy.at(to)) / latentHeat(to);
}

function dome(): Figure {
  const marks = [liquidEnthalpy, vapourEnthalpy].flatMap((enthalpy) => {
    const pointsAt = (at: Float64Array): number[][] => Array.from(at, (t) => [enthalpy.at(t), pressureAt(t)]);
    return [
      Plot.line(pointsAt(linspace(...enthalpy.domain, 200)), { stroke: '#2563eb' }),
      Plot.dot(pointsAt(temperatures), { fill: '#1c2128' }),
    ];
  });
  return {
    caption: 'Saturated liquid (left) and vapour (right): the rows of the table, and the splines through them.',
    plot: {
      height: 460,
      x: { label: 'Enthalpy, kJ/kg' },
      y: { label: 'Pressure, MPa', type: 'log', tickFormat: '~g' },
      marks,
    },
  };
}

export function run(): Example {
  const [evaporator, condenser] = [258.15, 303.15];
  return {
    title: 'Saturated ammonia, from a table',
    facts: [
      ['Table', `${table.rowCount} rows, computed from the equation of state of Baehr and Tillner-Roth (1994)`],
      ['Boiling point at 1 atm', `${formatFixed(boilingPoint(0.101325), 2)} K`],
      ['Evaporator at -15 °C', `${formatSignificant(pressureAt(evaporator), 4)} MPa`],
      ['Condenser at 30 °C', `${formatSignificant(pressureAt(condenser), 4)} MPa`],
      ['Latent heat in the evaporator', `${formatFixed(latentHeat(evaporator), 1)} kJ/kg`],
      ['Quality after the throttle', formatFixed(flashQuality(condenser, evaporator), 4)],
    ],
    figures: [dome()],
  };
}
