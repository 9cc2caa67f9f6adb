import { isNumError, NumError } from '@num/core';
import {
  checkChoice,
  checkFinite,
  checkFlag,
  checkInteger,
  checkOptions,
  invalidArgument,
  numberVector,
} from '@num/core/checks';
import type { StoredJSON } from '@num/interp';
import { OUTSIDE_CODES } from '../options';
import { checkSplineData } from '../spline/data';
import { Spline } from '../spline/spline';
import type { LoadedSpline } from '../types';
import { FIGURES, type Figures, PACKED_HEADER, PACKED_MARK, SPLINE_FORMAT, VERSION } from './write';

const STORED_OUTSIDE = ['default', ...OUTSIDE_CODES];

/** Stored splines pass the same checks as arguments do, but what fails them is a `parse` error. */
export function loading<T>(read: () => T): T {
  try {
    return read();
  } catch (cause) {
    const isDamage = isNumError(cause) || cause instanceof SyntaxError;
    throw isDamage ? new NumError('parse', `cannot load the spline: ${cause.message}`, { cause }) : cause;
  }
}

/** The fields of JSON text or its parsed form, if it has this format and a version that this release knows. */
export function fieldsIn(format: string, json: unknown): Record<string, unknown> {
  // A byte-order mark counts as white space here.
  const fields = typeof json === 'string' ? JSON.parse(json.trim()) : json;
  checkChoice('format', fields?.format, [format]);
  if (checkInteger('version', fields.version, 1) <= VERSION) return fields;
  throw invalidArgument('version', `at most ${VERSION}, unless you update @num/fitpack`, fields.version);
}

export function checkFigures(fit: unknown): Figures {
  const count = Object.keys(checkOptions(fit as Figures, FIGURES, 'fit')).length;
  const names = FIGURES.slice(0, count > 2 ? undefined : count && 2);
  return Object.fromEntries(
    names.map((name) => {
      const value = checkFinite(`fit.${name}`, (fit as Figures)[name]);
      if (value < 0) throw invalidArgument(`fit.${name}`, 'at least 0', value);
      return [name, value];
    }),
  );
}

export function splineFrom(fields: Record<string, unknown>): LoadedSpline {
  const outside = checkChoice('outside', fields.outside, STORED_OUTSIDE);
  const periodic = checkFlag('periodic', fields.periodic);
  const data = checkSplineData({ ...fields, periodic, outside: outside === 'default' ? undefined : outside });
  return Object.assign(new Spline(data), checkFigures(fields.fit));
}

/**
 * Loads a spline from JSON text, or from its parsed form. It gives the same bits as the spline that was saved. O(knots).
 *
 * @example
 * const saved = JSON.stringify(bSpline([0, 0, 1, 1], [0, 2], 1));
 * splineFromJSON(saved).at(0.5); // 1
 */
export function splineFromJSON(json: string | StoredJSON): LoadedSpline {
  return loading(() => splineFrom(fieldsIn(SPLINE_FORMAT, json)));
}

/**
 * Loads what `pack` made. The spline keeps no hold on the array. O(knots).
 *
 * @example
 * const array = bSpline([0, 0, 1, 1], [0, 2], 1).pack();
 * unpackSpline(structuredClone(array)).at(0.5); // 1
 */
export function unpackSpline(packed: ArrayLike<number>): LoadedSpline {
  return loading(() => {
    const array = numberVector('packed', packed);
    const [mark, version, degree, periodic, outside, figureCount, knotCount] = array;
    if (mark !== PACKED_MARK) throw invalidArgument('packed[0]', `${PACKED_MARK}, the mark of a packed spline`, mark);
    fieldsIn(SPLINE_FORMAT, { format: SPLINE_FORMAT, version });
    if (![0, 2, 5].includes(figureCount)) throw invalidArgument('packed[5]', '0, 2 or 5', figureCount);
    const knotsStart = PACKED_HEADER + figureCount;
    const knotsEnd = knotsStart + checkInteger('packed[6]', knotCount);
    return splineFrom({
      degree,
      periodic: [false, true][periodic] ?? periodic,
      outside: STORED_OUTSIDE[outside] ?? outside,
      fit: Object.fromEntries(FIGURES.slice(0, figureCount).map((name, i) => [name, array[PACKED_HEADER + i]])),
      knots: array.subarray(knotsStart, knotsEnd),
      coefficients: array.subarray(knotsEnd),
    });
  });
}
