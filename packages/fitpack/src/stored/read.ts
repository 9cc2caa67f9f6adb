import {
  checkChoice,
  checkFinite,
  checkFlag,
  checkInteger,
  checkObject,
  checkOptions,
  invalidArgument,
  numberVector,
} from '@num/core/checks';
import { checkFormat, loading, loadList, loadNumbers, loadStored, type StoredJSON } from '@num/core/results';
import { outliersOf } from '../fit/solution';
import { checkSplineData } from '../spline/data';
import { Spline } from '../spline/spline';
import type { Figures, LoadedSpline } from '../types';
import {
  CRITERIA,
  DIAGNOSTICS_HEADER,
  FIGURES,
  OMITTED_WEIGHT,
  OUTSIDE_CODES,
  PACKED_HEADER,
  PACKED_MARK,
  PACKED_VERSION,
  SPLINE_FORMAT,
} from './write';

type Fields = Record<string, unknown>;

function checkBetween(name: string, value: unknown, least: number, most: number): number {
  const number = checkFinite(name, value);
  if (number < least) throw invalidArgument(name, `at least ${least}`, number);
  if (number > most) throw invalidArgument(name, `at most ${most}`, number);
  return number;
}

function diagnosticsFrom(fields: Fields): Figures {
  const { omitted = [], criterion, residualCorrelation, correlation, robustWeights } = fields;
  const indices = loadList('omitted', omitted).map((index, i) => checkInteger(`omitted[${i}]`, index));
  if (Object.keys(fields).every((key) => key === 'omitted')) return { omitted: indices };
  const weights = robustWeights === undefined ? undefined : loadNumbers('robustWeights', robustWeights);
  weights?.forEach((weight, i) => void (Number.isNaN(weight) || checkBetween(`robustWeights[${i}]`, weight, 0, 1)));
  return {
    omitted: indices,
    criterion: checkChoice('criterion', criterion, CRITERIA),
    residualCorrelation: checkBetween('residualCorrelation', residualCorrelation, -1, 1),
    ...(correlation !== undefined && { correlation: checkBetween('correlation', correlation, -1, 1) }),
    outliers: outliersOf(weights),
    ...(weights && { robustWeights: weights }),
  };
}

export function figuresFrom({ fit, diagnostics = {} }: Fields): Figures {
  const count = Object.keys(checkOptions(fit as Fields, FIGURES, 'fit')).length;
  if (count === 0) return {};
  const figures = FIGURES.slice(0, count > 2 ? undefined : 2).map((name) => [
    name,
    checkBetween(`fit.${name}`, (fit as Fields)[name], 0, Infinity),
  ]);
  return { ...Object.fromEntries(figures), ...diagnosticsFrom(checkObject('diagnostics', diagnostics)) };
}

export function splineFrom(fields: Fields): LoadedSpline {
  const outside = checkChoice('outside', fields.outside, OUTSIDE_CODES);
  const periodic = checkFlag('periodic', fields.periodic);
  const data = checkSplineData({ ...fields, periodic, outside: outside === 'default' ? undefined : outside });
  return Object.assign(new Spline(data), figuresFrom(fields));
}

function unpackDiagnostics(part: Float64Array): Fields {
  const [code, residualCorrelation, isCorrelated, correlation, omittedCount, weightCount] = part;
  const omittedEnd = DIAGNOSTICS_HEADER + checkInteger('the number of omitted points', omittedCount);
  const length = omittedEnd + checkInteger('the number of robust weights', weightCount);
  if (part.length !== length) throw invalidArgument('the length of the diagnostics', `${length}`, part.length);
  const weights = Array.from(part.subarray(omittedEnd), (weight) => (weight === OMITTED_WEIGHT ? NaN : weight));
  return {
    omitted: Array.from(part.subarray(DIAGNOSTICS_HEADER, omittedEnd)),
    ...(code !== 0 && { criterion: CRITERIA[code - 1] ?? code, residualCorrelation }),
    ...(checkFlag('the mark of a correlation', [false, true][isCorrelated] ?? isCorrelated) && { correlation }),
    ...(weightCount > 0 && { robustWeights: weights }),
  };
}

/**
 * Loads a spline from JSON text, or from its parsed form. It gives the same bits as the spline that was saved. O(knots).
 *
 * @example
 * const saved = JSON.stringify(bSpline([0, 0, 1, 1], [0, 2], 1));
 * splineFromJSON(saved).at(0.5); // 1
 */
export function splineFromJSON(json: string | StoredJSON): LoadedSpline {
  return loadStored(SPLINE_FORMAT, json, splineFrom);
}

/**
 * Loads what `pack` made. The spline keeps no hold on the array. O(knots).
 *
 * @example
 * const array = bSpline([0, 0, 1, 1], [0, 2], 1).pack();
 * unpackSpline(structuredClone(array)).at(0.5); // 1
 */
export function unpackSpline(packed: ArrayLike<number>): LoadedSpline {
  return loading('the spline', () => {
    const array = numberVector('packed', packed);
    const [mark, version, degree, periodic, outside, figureCount, knotCount] = array;
    if (mark !== PACKED_MARK) throw invalidArgument('packed[0]', `${PACKED_MARK}, the mark of a packed spline`, mark);
    checkFormat({ ...SPLINE_FORMAT, version: PACKED_VERSION }, { ...SPLINE_FORMAT, version });
    if (![0, 2, 5].includes(figureCount)) throw invalidArgument('packed[5]', '0, 2 or 5', figureCount);
    const knotsStart = PACKED_HEADER + figureCount;
    const knotsEnd = knotsStart + checkInteger('packed[6]', knotCount);
    const end = version === 1 ? array.length : knotsEnd + knotCount - degree - 1;
    return splineFrom({
      degree,
      periodic: [false, true][periodic] ?? periodic,
      outside: OUTSIDE_CODES[outside] ?? outside,
      fit: Object.fromEntries(FIGURES.slice(0, figureCount).map((name, i) => [name, array[PACKED_HEADER + i]])),
      knots: array.subarray(knotsStart, knotsEnd),
      coefficients: array.subarray(knotsEnd, end),
      diagnostics: version === 1 ? undefined : unpackDiagnostics(array.subarray(end)),
    });
  });
}
