import type { Analysis } from './analysis';
import type { Series } from './series';

const CROSSINGS_SHOWN = 8;

function rounded(value: number, digits = 6): string {
  return String(Number(value.toPrecision(digits)));
}

/** The findings as labelled lines, for the terminal and the page. */
export function summarise(series: Series, analysis: Analysis): [label: string, text: string][] {
  const { x, xLabel, yLabel, isTime } = series;
  const { xUnit, resampled, integral, steepest, meanLevel, crossings, smooth } = analysis;
  const [first, last] = [x[0], x[x.length - 1]];
  // Enough digits to tell places apart, however large the offset of x.
  const digits = Math.min(17, 6 + Math.max(0, Math.floor(Math.log10(Math.abs(last) / (last - first)))));
  const place = (value: number): string =>
    isTime ? new Date(value).toISOString().slice(0, xUnit === 'year' ? 10 : undefined) : rounded(value, digits);
  const shown = Array.from(crossings.subarray(0, CROSSINGS_SHOWN), place).join(', ');
  const smoothing =
    typeof smooth !== 'string'
      ? `by cross-validation: ${rounded(smooth.degreesOfFreedom, 4)} degrees of freedom, noise ${rounded(smooth.noise, 3)}`
      : `none: ${smooth}`;
  return [
    ['Data', `${x.length} points of ${yLabel} against ${xLabel}, from ${place(first)} to ${place(last)}`],
    ...series.notes.map((note): [string, string] => ['Note', note]),
    ['Curve', `PCHIP, resampled at ${resampled.x.length} evenly spaced points`],
    ['Integral', `${rounded(integral)} (${yLabel} × ${xUnit})`],
    ['Steepest slope', `${rounded(steepest.slope)} per ${xUnit}, at ${place(steepest.x)}`],
    ['Mean level', rounded(meanLevel)],
    ['Crossings', `${crossings.length} of the mean level: ${shown}${crossings.length > CROSSINGS_SHOWN ? ', …' : ''}`],
    ['Smoothing', smoothing],
  ];
}
