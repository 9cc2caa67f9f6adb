import type { BSpline, Figures } from '../types';

const CHOSEN_BY = {
  gcv: ', chosen by cross-validation',
  reml: ', chosen by restricted likelihood',
  rounding: ', chosen by the rounding of y',
  given: '',
};

function rounded(value: number): number {
  return Number(value.toPrecision(3));
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** What `console.log` shows: a line on the spline, and a few on the fit that gave it. */
export function describeSpline(kind: string, spline: BSpline, figures: Figures): string {
  const { degree, domain, periodic, interiorKnots } = spline;
  const { residual, degreesOfFreedom, criterion, noise, correlation, residualCorrelation, omitted, outliers } = figures;
  const knots = counted(interiorKnots.length, 'interior knot');
  const lines = [
    `${kind} of degree ${degree} from ${domain[0]} to ${domain[1]}, ${periodic ? 'periodic, ' : ''}${knots}`,
  ];
  if (degreesOfFreedom !== undefined) {
    lines.push(`${degreesOfFreedom.toFixed(1)} degrees of freedom${CHOSEN_BY[criterion ?? 'given']}`);
  }
  if (noise !== undefined) {
    lines.push(
      `noise ${rounded(noise)}${correlation === undefined ? '' : `, with a correlation of ${correlation.toFixed(2)}`}`,
    );
  }
  if (residual !== undefined) {
    const lagOne = residualCorrelation === undefined ? '' : `, lag-one correlation ${residualCorrelation.toFixed(2)}`;
    lines.push(`residual ${rounded(residual)}${lagOne}`);
  }
  if (outliers?.length) lines.push(counted(outliers.length, 'outlier'));
  if (omitted?.length) lines.push(`${counted(omitted.length, 'point')} omitted`);
  return lines.join('\n  ');
}
