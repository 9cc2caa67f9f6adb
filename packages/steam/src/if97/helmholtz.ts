import { REGION_3, REGION_3_LOGARITHM } from './coefficients';
import { CRITICAL_DENSITY, CRITICAL_TEMPERATURE, GAS_CONSTANT, KILO } from './constants';
import type { Properties } from './properties';
import { Series } from './series';

const series = new Series(REGION_3);

/** φ = f / RT of region 3 (eq. 28), without its logarithm. */
function seriesAt(density: number, temperature: number): Series {
  return series.at(density / CRITICAL_DENSITY, CRITICAL_TEMPERATURE / temperature);
}

/** How much faster rounding grows than the sum, whose terms cancel more and more as the density rises. */
export function region3Cancellation(density: number): number {
  const cube = (density * density * density) / (CRITICAL_DENSITY * CRITICAL_DENSITY * CRITICAL_DENSITY);
  return 1 + cube * cube;
}

export function region3Pressure(density: number, temperature: number): number {
  return (density * GAS_CONSTANT * temperature * (REGION_3_LOGARITHM + seriesAt(density, temperature).x)) / KILO;
}

/** By how much the temperature is too high for this density and pressure, to first order. */
export function region3ExcessTemperature(density: number, temperature: number, pressure: number): number {
  const { x, xy } = seriesAt(density, temperature);
  const d = REGION_3_LOGARITHM + x;
  return (temperature * d - (KILO * pressure) / (density * GAS_CONSTANT)) / (d - xy);
}

/** The fluid around the critical point. The density and temperature must belong to the pressure. */
export function region3(density: number, temperature: number, pressure: number): Properties {
  const { value, x, xx, y, yy, xy } = seriesAt(density, temperature);
  const phi = REGION_3_LOGARITHM * Math.log(density / CRITICAL_DENSITY) + value;
  const d = REGION_3_LOGARITHM + x;
  // ∂p/∂ρ over RT. It is 0 at the critical point, where the rounding of the coefficients must not make cp negative.
  const stiffness = Math.max(2 * d + xx - REGION_3_LOGARITHM, 1e-12);
  const expansion = (d - xy) * (d - xy);
  const rt = GAS_CONSTANT * temperature;
  return {
    temperature,
    pressure,
    volume: 1 / density,
    enthalpy: rt * (y + d),
    entropy: GAS_CONSTANT * (y - phi),
    cp: GAS_CONSTANT * (expansion / stiffness - yy),
    cv: -GAS_CONSTANT * yy,
    speedOfSound: Math.sqrt(KILO * rt * (stiffness - expansion / yy)),
  };
}
