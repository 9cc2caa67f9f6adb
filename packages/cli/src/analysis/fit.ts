import { formatUncertain } from '@num/strings';
import { fittedParts } from './fitted';
import { rounded, withUnit } from './format';
import { type FitFlags, modelled } from './models';
import type { Fact, Report } from './report';
import { outlierFacts, type Selection } from './selection';
import { placeOf } from './variable';

export function fitReport(data: Selection, flags: FitFlags): Report {
  const { equation, fit, parameters } = modelled(data, flags);
  const { coefficients, standardErrors, chiSquared, residualDegreesOfFreedom, rSquared, outliers } = fit;
  const lines = parameters.map(({ name, unit, isPlace }, k): Fact => {
    const error = standardErrors[k];
    const text =
      error === Infinity
        ? `${rounded(coefficients[k])} (the data do not settle it)`
        : error > 0
          ? formatUncertain(coefficients[k], error)
          : `${Number(coefficients[k].toPrecision(12))}`;
    return [
      name,
      withUnit(text, unit) + (isPlace && data.x.time ? `, which is ${placeOf(data.x, coefficients[k])}` : ''),
    ];
  });
  const misfit: Fact =
    data.sigma === undefined
      ? ['Scatter', withUnit(rounded(Math.sqrt(chiSquared / Math.max(1, residualDegreesOfFreedom))), data.y.unit)]
      : ['χ²', `${rounded(chiSquared)}, for ${residualDegreesOfFreedom} degrees of freedom`];
  const byName = (values: Float64Array): object =>
    Object.fromEntries(parameters.map(({ name }, k) => [name, values[k]]));
  const band = standardErrors.includes(Infinity)
    ? undefined
    : (xs: Float64Array) => fit.confidenceBand(xs, flags.level);
  return {
    facts: [
      ['Model', `y = ${equation}; each ± is one standard error`],
      ...lines,
      misfit,
      ['R²', rounded(rSquared, (1 - rSquared) / 10)],
      ...outlierFacts(data, flags.robust, outliers),
    ],
    json: {
      model: flags.model ?? 'line',
      equation,
      parameters: byName(coefficients),
      errors: byName(standardErrors),
      chiSquared,
      residualDegreesOfFreedom,
      rSquared,
      outlierRows: outliers.map((i) => data.rows[i]),
    },
    ...fittedParts(data, 'fit', { evaluate: (xs) => fit.evaluate(xs), band, outliers }, flags.level),
  };
}
