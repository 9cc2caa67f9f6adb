import { checkChoice, checkFinite, checkInteger, checkObject, checkSize } from '@num/core/checks';
import { loadFinite } from '@num/core/results';
import { load, loadKnots } from '../load';
import { PiecewisePolynomial } from '../piecewise/piecewise-polynomial';
import { BarycentricPolynomial } from '../polynomial/barycentric';
import { Nodes } from '../polynomial/nodes';
import type { Interpolant, StoredJSON } from '../types';
import { ExtendedCurve } from './extended-curve';
import type { Extension } from './extension';
import type { Shape } from './shape';

type Fields = Record<string, unknown>;

function loadPiecewise(fields: Fields): Shape {
  const knots = loadKnots('knots', fields.knots);
  const degree = checkInteger('degree', fields.degree);
  const coefficients = loadFinite('coefficients', fields.coefficients, knots.intervals * (degree + 1));
  const [firstValue, lastValue] = loadFinite('ends', fields.ends, 2);
  const continuity = checkInteger('continuity', fields.continuity, -1);
  const closed = checkChoice('closed', fields.closed, degree === 0 ? ['left', 'right'] : ['left']);
  return new PiecewisePolynomial(knots, coefficients, { continuity, closed, firstValue, lastValue });
}

function loadPolynomial(fields: Fields): Shape {
  const nodes = new Nodes(loadKnots('nodes', fields.nodes), checkFinite('origin', fields.origin));
  const { intervals, first, last } = nodes.offsets;
  // The origin must not round the domain to a point, or carry it past the doubles.
  loadKnots('origin plus the first and last node', [nodes.origin + first, nodes.origin + last]);
  const degree = checkSize('degree', checkInteger('degree', fields.degree), intervals);
  return new BarycentricPolynomial(nodes, loadFinite('values', fields.values, intervals + 1), degree);
}

function loadExtension(fields: Fields): Extension {
  const mode = checkChoice('outside.mode', fields.mode, ['throw', 'nan', 'extrapolate', 'tails', 'periodic']);
  const powers = (key: string): number[] => [...loadFinite(`outside.${key}`, fields[key])];
  if (mode === 'tails') return { mode, left: powers('left'), right: powers('right') };
  return mode === 'periodic' ? { mode, drift: powers('drift') } : { mode };
}

/**
 * Loads a curve from JSON text, or from its parsed form. It gives the same bits as the curve that was saved.
 *
 * @example
 * const saved = JSON.stringify(interpolate([0, 1], [0, 2]));
 * curveFromJSON(saved).at(0.5); // 1
 */
export function curveFromJSON(json: string | StoredJSON): Interpolant {
  return load('curve', json, (fields) => {
    const shape = checkObject('shape', fields.shape);
    const isPiecewise = checkChoice('shape.type', shape.type, ['piecewise', 'polynomial']) === 'piecewise';
    const extension = loadExtension(checkObject('outside', fields.outside));
    return new ExtendedCurve(isPiecewise ? loadPiecewise(shape) : loadPolynomial(shape), extension);
  });
}
