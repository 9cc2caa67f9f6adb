/** What each equation of the standard gives. The internal energy follows from these. */
export interface Properties {
  temperature: number;
  pressure: number;
  volume: number;
  enthalpy: number;
  entropy: number;
  cp: number;
  cv: number;
  speedOfSound: number;
}

/**
 * A fine mixture with the mass fraction `share` of b, whose parts exchange no mass. Their compressibilities (v / w)² add
 * up like the other properties, which is Wood's formula for the speed of sound.
 */
export function mixture(a: Properties, b: Properties, share: number): Properties {
  if (share === 0) return a;
  if (share === 1) return b;
  const rest = 1 - share;
  const volume = rest * a.volume + share * b.volume;
  const aCompliance = a.volume / volume / a.speedOfSound;
  const bCompliance = b.volume / volume / b.speedOfSound;
  return {
    temperature: a.temperature,
    pressure: a.pressure,
    volume,
    enthalpy: rest * a.enthalpy + share * b.enthalpy,
    entropy: rest * a.entropy + share * b.entropy,
    cp: rest * a.cp + share * b.cp,
    cv: rest * a.cv + share * b.cv,
    speedOfSound: 1 / Math.sqrt(rest * aCompliance * aCompliance + share * bCompliance * bCompliance),
  };
}
