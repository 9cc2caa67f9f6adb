import {
  type ComplexArray,
  type ComplexMatrix,
  type ComplexNdArray,
  type ComplexVector,
  type ComplexVectorLike,
  type Matrix,
  type NdArray,
  NumError,
  type Position,
  type RealArray,
  type Rows,
  type XValues,
  type YValues,
} from '@num/core';
import {
  type ArrayParts,
  checkArray,
  checkChoice,
  checkInteger,
  checkLength,
  checkPosition,
  checkSameLength,
  checkSize,
  gapOrNumber,
  matrixIfRows,
  numberVector,
} from '@num/core/checks';
import { loadList, showAs } from '@num/core/results';
import { load } from '../load';
import { stored } from '../stored';
import type { Interpolant, InterpolateOptions, StoredJSON } from '../types';
import { interpolateComponents, loadComponents } from './components';

/** A curve whose values are arrays of one shape, interpolated entry by entry. */
export interface ArrayCurve<Value, Values> {
  readonly domain: readonly [number, number];
  /** The curve of each entry, row-major; for complex values, all real parts and then all imaginary parts. */
  readonly components: readonly Interpolant[];
  at(x: Position): Value;
  /** One value per point along a new first axis. */
  evaluate(xs: ArrayLike<Position>): Values;
  derivative(order?: number): ArrayCurve<Value, Values>;
  antiderivative(): ArrayCurve<Value, Values>;
  integral(from: Position, to: Position): Value;
  toJSON(): StoredJSON;
}

type AnyArray = RealArray | ComplexArray;
type Sample = AnyArray | Rows | YValues | null | undefined;
type AnyArrayCurve = ArrayCurve<AnyArray, NdArray | ComplexNdArray>;

interface Layout {
  kind: ArrayParts['kind'];
  shape: number[];
  scalar: 'real' | 'complex';
}

/** An array of this layout from its entries, which for a complex one are all real parts and then all imaginary. */
function assemble({ kind, shape, scalar }: Layout, entries: Float64Array): AnyArray {
  const half = entries.length / 2;
  const storage = scalar === 'real' ? { data: entries } : { re: entries.slice(0, half), im: entries.slice(half) };
  if (kind === 'vector') return storage.data ?? (storage as ComplexVector);
  return {
    ...(kind === 'matrix' ? { rows: shape[0], cols: shape[1] } : { shape: [...shape] }),
    ...storage,
  } as AnyArray;
}

function evaluateAll(layout: Layout, components: Interpolant[], xs: ArrayLike<Position>): NdArray | ComplexNdArray {
  const points = numberVector('xs', xs, checkPosition);
  const size = components.length / (layout.scalar === 'real' ? 1 : 2);
  const entries = new Float64Array(checkSize('the result', points.length * components.length));
  const values = new Float64Array(points.length);
  components.forEach((component, c) => {
    component.evaluate(points, values);
    const start = c < size ? c : points.length * size + c - size;
    for (let k = 0; k < values.length; k++) entries[start + k * size] = values[k];
  });
  return assemble({ ...layout, kind: 'ndarray', shape: [points.length, ...layout.shape] }, entries) as
    | NdArray
    | ComplexNdArray;
}

function arrayCurve(layout: Layout, components: Interpolant[]): AnyArrayCurve {
  const gather = (entry: (component: Interpolant) => number): AnyArray =>
    assemble(layout, Float64Array.from(components, entry));
  const curve: AnyArrayCurve = {
    domain: components[0].domain,
    components,
    at: (x) => gather((component) => component.at(x)),
    evaluate: (xs) => evaluateAll(layout, components, xs),
    derivative: (order) =>
      arrayCurve(
        layout,
        components.map((component) => component.derivative(order)),
      ),
    antiderivative: () =>
      arrayCurve(
        layout,
        components.map((component) => component.antiderivative()),
      ),
    integral: (from, to) => gather((component) => component.integral(from, to)),
    toJSON: () =>
      stored('array-curve', {
        ...layout,
        shape: [...layout.shape],
        components: components.map((component) => component.toJSON()),
      }),
  };
  const values = `${layout.scalar} arrays of shape ${layout.shape.join(' x ')}`;
  return showAs(curve, () => `Curve of ${values} from ${curve.domain.join(' to ')}`);
}

function describe({ kind, shape, im }: ArrayParts): string {
  return `a ${im ? 'complex' : 'real'} ${kind} of shape ${shape.join(' x ')}`;
}

/** The parts of each sample, or undefined where the whole sample is missing, and those of the first that is not. */
function checkSamples(y: ArrayLike<Sample>, count: number): [(ArrayParts | undefined)[], ArrayParts] {
  checkSameLength('x', count, 'y', checkLength('y', y));
  const samples = Array.from(y, (sample, i) =>
    sample == null ? undefined : checkArray(`y[${i}]`, matrixIfRows(`y[${i}]`, sample as AnyArray, gapOrNumber)),
  );
  const at = Math.max(0, samples.findIndex(Boolean));
  const first = samples[at];
  if (!first?.re.length) throw new NumError('invalid-input', `y[${at}] must have at least one entry`);
  for (const [i, sample] of samples.entries()) {
    if (!sample || describe(sample) === describe(first)) continue;
    throw new NumError('invalid-input', `y[${i}] is ${describe(sample)}, but y[${at}] is ${describe(first)}`);
  }
  return [samples, first];
}

/**
 * `interpolate` for a vector, matrix or n-dimensional array at each x, real or complex. Values have the type of the
 * samples.
 *
 * @example
 * interpolateArrays([0, 1], [[0, 10], [2, 20]]).at(0.5); // Float64Array [1, 15]
 */
export function interpolateArrays(
  x: XValues,
  y: ArrayLike<YValues | null | undefined>,
  options?: InterpolateOptions,
): ArrayCurve<Float64Array, NdArray>;
export function interpolateArrays(
  x: XValues,
  y: ArrayLike<Rows>,
  options?: InterpolateOptions,
): ArrayCurve<Matrix, NdArray>;
export function interpolateArrays<T extends Matrix | NdArray>(
  x: XValues,
  y: ArrayLike<T | null | undefined>,
  options?: InterpolateOptions,
): ArrayCurve<T, NdArray>;
export function interpolateArrays<T extends ComplexMatrix | ComplexNdArray>(
  x: XValues,
  y: ArrayLike<T | null | undefined>,
  options?: InterpolateOptions,
): ArrayCurve<T, ComplexNdArray>;
export function interpolateArrays(
  x: XValues,
  y: ArrayLike<ComplexVectorLike>,
  options?: InterpolateOptions,
): ArrayCurve<ComplexVector, ComplexNdArray>;
export function interpolateArrays(x: XValues, y: ArrayLike<Sample>, options: InterpolateOptions = {}): AnyArrayCurve {
  const [samples, { kind, shape, re, im }] = checkSamples(y, checkLength('x', x));
  const columns: Record<string, YValues> = {};
  for (const part of im ? (['re', 'im'] as const) : (['re'] as const)) {
    for (let entry = 0; entry < re.length; entry++) {
      columns[`${im ? `${part} of ` : ''}entry ${entry} of y`] = samples.map((sample) => sample?.[part]?.[entry]);
    }
  }
  const components = interpolateComponents(x, columns, options, im !== undefined);
  return arrayCurve({ kind, shape: [...shape], scalar: im ? 'complex' : 'real' }, components);
}

/** Loads what `JSON.stringify` made of an ArrayCurve. The type arguments say what was saved; they are not checked. */
export function arrayCurveFromJSON<Value = AnyArray, Values = NdArray | ComplexNdArray>(
  json: string | StoredJSON,
): ArrayCurve<Value, Values> {
  return load('array-curve', json, (fields) => {
    const kind = checkChoice('kind', fields.kind, ['vector', 'matrix', 'ndarray']);
    const scalar = checkChoice('scalar', fields.scalar, ['real', 'complex']);
    const axes = { vector: 1, matrix: 2, ndarray: undefined }[kind];
    const shape = loadList('shape', fields.shape, axes).map((extent) => checkInteger('each dimension', extent, 1));
    const count = shape.reduce((product, extent) => product * extent, scalar === 'real' ? 1 : 2);
    const components = loadComponents(loadList('components', fields.components, count));
    return arrayCurve({ kind, shape, scalar }, components) as ArrayCurve<Value, Values>;
  });
}
