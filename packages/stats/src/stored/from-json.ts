import { type Curve, NumError } from '@num/core';
import { checkChoice, checkFinite, checkInteger, checkObject, checkSameLength, checkSize } from '@num/core/checks';
import { loadFinite, loadList, loadNumber, loadStored, type StoredJSON } from '@num/core/results';
import { curveFromJSON } from '@num/interp';
import { checkAtMost } from '../arguments';
import { type PieceErrors, SegmentsResult } from '../broken-line/result';
import type { Wide } from '../double-double';
import type { FitRecord } from '../fit/record';
import { FitResult } from '../fit/result';
import type { Bands, Fit, FitDetails } from '../fit/types';
import { LineResult } from '../lines/result';
import { loadNamedFit } from '../models/stored';
import { axisOver } from '../polynomial/axis';
import type { PolynomialFit } from '../polynomial/fit-polynomial';
import { PolynomialResult } from '../polynomial/result';
import { published, ShiftedPolynomial } from '../polynomial/shifted-polynomial';
import { FIT_FORMAT, POLYNOMIAL_FORMAT } from './format';
import { loadRecord } from './read';

/** No polynomial that can be fitted, or integrated in reasonable time, comes near these. */
const MOST_TERMS = 1000;
const LARGEST_TERM = 1e250;
const LARGEST_EXPONENT = 2 ** 21;

function loadPolynomial(fields: Record<string, unknown>): ShiftedPolynomial {
  const axis = checkObject('axis', fields.axis);
  const [least, most, origin] = ['least', 'most', 'origin'].map((key) =>
    checkFinite(`axis.${key}`, loadNumber(`axis.${key}`, axis[key])),
  );
  const pairs = loadList('terms', fields.terms);
  checkSize('terms', pairs.length, MOST_TERMS);
  const terms = Array.from(pairs, (pair, k): Wide => {
    const [high, low] = loadFinite(`terms[${k}]`, pair, 2);
    checkAtMost(`the size of terms[${k}]`, Math.hypot(high, low), LARGEST_TERM);
    return [high, low];
  });
  const exponent = checkAtMost(
    'exponent',
    checkInteger('exponent', fields.exponent, -LARGEST_EXPONENT),
    LARGEST_EXPONENT,
  );
  return new ShiftedPolynomial(axisOver({ least, most }, origin), terms, exponent);
}

/** Undoes `toStored` on a value of unknown shape. Fits nest no deeper than lists of named parameters. */
function revived(value: unknown, depth = 0): unknown {
  if (typeof value === 'string') return /^(-0|NaN|-?Infinity)$/.test(value) ? Number(value) : value;
  if (typeof value !== 'object' || value === null) return value;
  checkSize('the nesting', depth, 4);
  if (Array.isArray(value)) return value.map((entry) => revived(entry, depth + 1));
  return Object.fromEntries(Object.entries(value).map(([key, entry]) => [key, revived(entry, depth + 1)]));
}

/** A function cannot be stored, so the methods that would need the model say so. */
class FitWithoutModel extends FitResult {
  constructor(record: FitRecord, fields: StoredJSON) {
    super(record);
    // What only some fits have, such as `stopReason`.
    const isExtra = (key: string): boolean => !(key in this || key in record || key in FIT_FORMAT || key === 'kind');
    for (const key of Object.keys(fields).filter(isExtra)) Object.assign(this, { [key]: revived(fields[key]) });
  }

  at(): never {
    throw new NumError('invalid-input', 'this fit was stored without its model; call the model with its coefficients');
  }

  evaluate(): never {
    return this.at();
  }

  confidenceBand(): never {
    return this.at();
  }

  predictionBand(): never {
    return this.at();
  }
}

function loadSegments(record: FitRecord, fields: StoredJSON): SegmentsResult {
  const breakPoints = loadFinite('breakPoints', fields.breakPoints);
  const pieceErrors = Array.from(loadList('pieceErrors', fields.pieceErrors, breakPoints.length + 1), (errors, j) => {
    return Array.from(loadFinite(`pieceErrors[${j}]`, errors, 3)) as PieceErrors;
  });
  const curve = curveFromJSON(checkObject('curve', fields.curve) as StoredJSON);
  return new SegmentsResult({ record, curve, breakPoints, pieceErrors });
}

function loadFit(fields: StoredJSON): Fit {
  const kind = checkChoice('kind', fields.kind, ['line', 'polynomial', 'segments', 'model', 'coefficients']);
  const record = loadRecord(fields);
  if (kind === 'model') return loadNamedFit(record, fields);
  if (kind === 'coefficients') return new FitWithoutModel(record, fields);
  if (kind === 'segments') return loadSegments(record, fields);
  const curve = loadPolynomial(checkObject('polynomial', fields.polynomial));
  const factor = Array.from(loadList('factor', fields.factor), (column, k) => loadFinite(`factor[${k}]`, column));
  if (kind === 'polynomial') return new PolynomialResult({ record, curve, factor });
  checkSameLength('coefficients', record.coefficients.length, 'a line', 2);
  return new LineResult({ record, curve, factor });
}

/**
 * Loads what `toJSON` of a fit wrote, from text or its parsed form. Lines, polynomials, segments and named models come
 * back whole. Other fits come back with all their numbers, but cannot be evaluated.
 * Name the type if it is not a polynomial.
 *
 * @example
 * fitFromJSON(JSON.stringify(fitLine([0, 1, 2], [1, 3, 5]))).at(3); // 7
 */
export function fitFromJSON<F = PolynomialFit & Bands>(json: string | StoredJSON): F & FitDetails {
  return loadStored(FIT_FORMAT, json, loadFit) as unknown as F & FitDetails;
}

/**
 * Loads a stored derivative or antiderivative of a fitted line or polynomial.
 *
 * @example
 * polynomialFromJSON(JSON.stringify(fitPolynomial([0, 1, 2], [0, 1, 4], 2).derivative())).at(3); // 6
 */
export function polynomialFromJSON(json: string | StoredJSON): Curve {
  return published(loadStored(POLYNOMIAL_FORMAT, json, loadPolynomial));
}
