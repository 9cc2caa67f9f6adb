/** Coefficients that seem to fall faster than this from one to the next may be small by accident. */
const FASTEST_DECAY: number = 0.15;

/**
 * The likely size of the Legendre coefficient of degree 8, from the squares of those of degree 4 and 5 together, of 6 and
 * of 7. They are taken in pairs, because symmetry can make every other one vanish.
 */
export function nextCoefficient(fourthAndFifth: number, sixth: number, seventh: number): number {
  if (sixth + seventh === 0) return 0;
  const decay = Math.min(1, Math.max(FASTEST_DECAY, Math.sqrt(Math.sqrt((sixth + seventh) / fourthAndFifth))));
  return decay * Math.sqrt(seventh + sixth * decay * decay);
}
