import { BOUNDARY_23, SATURATION } from './coefficients';
import { CRITICAL_PRESSURE, CRITICAL_TEMPERATURE, MIN_TEMPERATURE } from './constants';

const [n1, n2, n3, n4, n5, n6, n7, n8, n9, n10] = SATURATION;

/** Eq. 30. It misses the critical pressure by 1e-11 of it, so it is cut off there. */
export function boilingPressure(temperature: number): number {
  const theta = temperature + n9 / (temperature - n10);
  const a = (theta + n1) * theta + n2;
  const b = (n3 * theta + n4) * theta + n5;
  const c = (n6 * theta + n7) * theta + n8;
  const beta = (2 * c) / (Math.sqrt(b * b - 4 * a * c) - b);
  return Math.min(beta * beta * (beta * beta), CRITICAL_PRESSURE);
}

/** Below this there is no liquid in the standard's range. */
export const MIN_BOILING_PRESSURE = boilingPressure(MIN_TEMPERATURE);

/** Eq. 31, the exact inverse of eq. 30. */
export function boilingTemperature(pressure: number): number {
  if (pressure >= CRITICAL_PRESSURE) return CRITICAL_TEMPERATURE;
  if (pressure <= MIN_BOILING_PRESSURE) return MIN_TEMPERATURE;
  const beta = Math.sqrt(Math.sqrt(pressure));
  const e = (beta + n3) * beta + n6;
  const f = (n1 * beta + n4) * beta + n7;
  const g = (n2 * beta + n5) * beta + n8;
  const theta = (2 * g) / (-f - Math.sqrt(f * f - 4 * e * g));
  // The standard's discriminant, with its large terms cancelled on paper.
  const temperature = (n10 + theta - Math.sqrt((n10 - theta) * (n10 - theta) - 4 * n9)) / 2;
  return Math.max(temperature, MIN_TEMPERATURE);
}

/** Where region 3 gives way to region 2 (eq. 6). */
export function region2MinTemperature(pressure: number): number {
  return BOUNDARY_23[1] + Math.sqrt((pressure - BOUNDARY_23[2]) / BOUNDARY_23[0]);
}
