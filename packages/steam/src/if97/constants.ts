// Everything in this folder follows the Revised Release on the IAPWS Industrial Formulation 1997 (2007), whose equation
// numbers are cited. Units are K, MPa, kJ, kg, m and s.

export const GAS_CONSTANT = 0.461526;
/** A pressure in MPa times a volume in m³ is this many kJ. */
export const KILO = 1000;

export const CRITICAL_TEMPERATURE = 647.096;
export const CRITICAL_PRESSURE = 22.064;
export const CRITICAL_DENSITY = 322;

export const MIN_TEMPERATURE = 273.15;
export const MAX_PRESSURE = 100;
export const REGION_1_MAX_TEMPERATURE = 623.15;
export const REGION_2_MAX_TEMPERATURE = 1073.15;
export const REGION_5_MAX_TEMPERATURE = 2273.15;
export const REGION_5_MAX_PRESSURE = 50;

/** The saturation pressure at 623.15 K, rounded up so that rounding cannot move that state into region 3. */
export const REGION_3_MIN_PRESSURE = 16.5291642527;
