import type { FitRecord } from './record';

const short = (value: number, digits: number): number => Number(value.toPrecision(digits));

/** The power of ten of the leading digit, once the value is rounded to this many digits. */
const decadeOf = (value: number, digits: number): number => Number(value.toExponential(digits - 1).split('e')[1]);

/** The error to two digits, and the value to the same decimal place. */
export function withError(value: number, error: number): string {
  if (!(error > 0 && error < Infinity && Number.isFinite(value))) return `${short(value, error ? 6 : 15)} ± ${error}`;
  const last = decadeOf(error, 2) - 1;
  const first = decadeOf(Math.max(Math.abs(value), short(error, 2)), 17);
  // Such an error is rounding, or nearly so.
  if (first - last > 14) return `${short(value, 15)} ± ${short(error, 2)}`;
  const isPlain = last <= 0 && first >= -4;
  const exponent = isPlain ? 0 : first;
  const text = (number: number): string => {
    const [mantissa, power] = number.toExponential().split('e');
    return Number(`${mantissa}e${Number(power) - exponent}`)
      .toFixed(exponent - last)
      .replace(/^-(?=[0.]*$)/, '');
  };
  return isPlain ? `${text(value)} ± ${text(error)}` : `(${text(value)} ± ${text(error)})e${exponent}`;
}

/** A line for each coefficient, and one on the fit as a whole. */
export function reportOf(fit: FitRecord): string {
  const lines = Array.from(fit.coefficients, (value, j) => {
    return `${fit.names?.[j] ?? `c${j}`} = ${withError(value, fit.standardErrors[j])}`;
  });
  const counts = [`${fit.count} points`];
  if (fit.omitted.length > 0) counts.push(`${fit.omitted.length} more omitted`);
  if (fit.robustWeights) counts.push(`${fit.outliers.length} ${fit.outliers.length === 1 ? 'outlier' : 'outliers'}`);
  const scatter =
    fit.noise.freedom === Infinity
      ? `χ² = ${short(fit.chiSquared, 4)} on ${fit.residualDegreesOfFreedom} degrees of freedom`
      : `noise = ${short(fit.noise.ofReading, 3)}`;
  return [...lines, [...counts, `R² = ${short(fit.rSquared, 6)}`, scatter].join(', ')].join('\n');
}
