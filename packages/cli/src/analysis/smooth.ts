import { NumError } from '@num/core';
import { type SmoothingFit, type SmoothingOptions, smoothingSpline } from '@num/fitpack';
import { formatUncertain } from '@num/strings';
import { fittedParts, percent } from './fitted';
import { rounded, withUnit } from './format';
import type { Fact, Report } from './report';
import { type ColumnFlags, outlierFacts, type Selection } from './selection';
import { placeOf } from './variable';

export interface SmoothFlags
  extends ColumnFlags,
    Pick<SmoothingOptions, 'degree' | 'robust' | 'correlated' | 'shape' | 'periodic' | 'relativeSigma'> {
  smoothing?: 'auto' | 'gcv' | 'reml' | number;
  degreesOfFreedom?: number;
  lambda?: number;
  level?: number;
  period?: string;
}

const CRITERIA = {
  gcv: 'cross-validation',
  reml: 'restricted likelihood',
  rounding: 'the rounding of the readings',
  given: 'you',
};
/** Above this correlation between neighbours, a band for independent noise is a third too narrow. */
const NOTABLE_CORRELATION = 0.4;

function smoothingOptions({ x, sigma: given }: Selection, flags: SmoothFlags): SmoothingOptions {
  const { degreesOfFreedom, lambda, degree, robust, correlated, shape, periodic, relativeSigma } = flags;
  const ways = [
    flags.smoothing,
    degreesOfFreedom === undefined ? undefined : { degreesOfFreedom },
    lambda === undefined ? undefined : { lambda },
  ].filter((way) => way !== undefined);
  if (ways.length > 1)
    throw new NumError('invalid-input', 'give only one of --smoothing, --degrees-of-freedom and --lambda');
  const sigma = typeof given === 'number' ? x.values.map(() => given) : given;
  return { smoothing: ways[0], degree, robust, correlated, shape, periodic, relativeSigma, sigma };
}

/** The report of a spline near the data of a selection, which is called `name`. */
export function splineReport(data: Selection, flags: SmoothFlags, name: string): Report {
  const { x, y } = data;
  const fit = smoothingSpline(x.values, y.values, smoothingOptions(data, flags)) as SmoothingFit;
  const { residual, degreesOfFreedom, noise, lambda, criterion, correlation, residualCorrelation, outliers } = fit;
  const isPenalized = typeof flags.smoothing !== 'number';
  const band = isPenalized ? (xs: Float64Array) => fit.confidenceBand(xs, flags.level) : undefined;
  const facts: Fact[] = isPenalized
    ? [
        ['Smoothness', `${rounded(degreesOfFreedom)} degrees of freedom, chosen by ${CRITERIA[criterion]}`],
        [
          'Noise',
          data.sigma === undefined ? withUnit(rounded(noise), y.unit) : `${rounded(noise)} times the stated error`,
        ],
      ]
    : [['Smoothness', `${fit.interiorKnots.length} interior knots, for a residual of ${rounded(residual)}`]];
  if (correlation !== undefined)
    facts.push(['Correlation', `${correlation.toFixed(2)} between the noise of neighbours`]);
  else if (residualCorrelation > NOTABLE_CORRELATION) {
    facts.push([
      'Warning',
      `neighbouring residuals correlate by ${residualCorrelation.toFixed(2)}, so the band is too narrow; try --correlated`,
    ]);
  }
  for (const place of [x.least, x.most]) {
    const value = fit.at(place);
    const upper = band?.(Float64Array.of(place)).upper[0];
    const text =
      upper === undefined
        ? withUnit(rounded(value), y.unit)
        : `${withUnit(formatUncertain(value, Math.abs(upper - value)), y.unit)} (${percent(flags.level)})`;
    facts.push([`At ${placeOf(x, place)}`, text]);
  }
  return {
    facts: [...facts, ...outlierFacts(data, flags.robust, outliers)],
    json: {
      residual,
      degreesOfFreedom,
      noise,
      lambda,
      criterion,
      correlation,
      residualCorrelation,
      outlierRows: outliers?.map((i) => data.rows[i]),
      spline: fit.toJSON(),
    },
    ...fittedParts(data, name, { evaluate: (xs) => fit.evaluate(xs), band, outliers }, flags.level),
  };
}
