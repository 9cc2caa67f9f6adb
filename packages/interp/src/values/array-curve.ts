import {
  type ComplexArray,
  type ComplexMatrix,
  type ComplexNdArray,
  type ComplexVector,
  type ComplexVectorLike,
  type Matrix,
  type NdArray,
  NumError,
  type RealArray,
} from '@num/core';
import {
  type ArrayParts,
  checkArray,
  checkChoice,
  checkFinite,
  checkInteger,
  checkLength,
  checkSameLength,
  checkSize,
  numberVector,
} from '@num/core/checks';
import { load, loadList } from '../load';
import { stored } from '../stored';
import type { Interpolant, InterpolateOptions, StoredJSON } from '../types';
import { loadComponents, sharedBuilder } from './components';

/** A curve whose values are arrays of one shape, interpolated entry by entry. */
export interface ArrayCurve<Value, Values> {
  readonly domain: readonly [number, number];
  /** The curve of each entry, row-major; for complex values, all real parts and then all imaginary parts. */
  readonly components: readonly Interpolant[];
  at(x: number): Value;
  /** One value per point along a new first axis. */
  evaluate(xs: ArrayLike<number>): Values;
  derivative(order?: number): ArrayCurve<Value, Values>;
  antiderivative(): ArrayCurve<Value, Values>;
  integral(from: number, to: number): Value;
  toJSON(): StoredJSON;
}

type AnyArray = RealArray | ComplexArray;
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

function evaluateAll(layout: Layout, components: Interpolant[], xs: ArrayLike<number>): NdArray | ComplexNdArray {
  const points = numberVector('xs', xs);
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
  return {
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
}

function describe({ kind, shape, im }: ArrayParts): string {
  return `a ${im ? 'complex' : 'real'} ${kind} of shape ${shape.join(' x ')}`;
}

function checkSamples(y: ArrayLike<AnyArray>, count: number): ArrayParts[] {
  checkSameLength('x', count, 'y', checkLength('y', y));
  const samples = Array.from(y, (sample, i) => checkArray(`y[${i}]`, sample));
  const expected = describe(samples[0]);
  const odd = samples.findIndex((sample) => describe(sample) !== expected);
  if (odd >= 0) throw new NumError('invalid-input', `y[${odd}] is ${describe(samples[odd])}, but y[0] is ${expected}`);
  if (samples[0].re.length === 0) throw new NumError('invalid-input', 'y[0] must have at least one entry');
  return samples;
}

/**
 * `interpolate` for a vector, matrix or n-dimensional array at each x, real or complex. Values have the type of the
 * samples.
 *
 * @example
 * interpolateArrays([0, 1], [[0, 10], [2, 20]]).at(0.5); // Float64Array [1, 15]
 */
export function interpolateArrays(
  x: ArrayLike<number>,
  y: ArrayLike<ArrayLike<number>>,
  options?: InterpolateOptions,
): ArrayCurve<Float64Array, NdArray>;
export function interpolateArrays<T extends Matrix | NdArray>(
  x: ArrayLike<number>,
  y: ArrayLike<T>,
  options?: InterpolateOptions,
): ArrayCurve<T, NdArray>;
export function interpolateArrays<T extends ComplexMatrix | ComplexNdArray>(
  x: ArrayLike<number>,
  y: ArrayLike<T>,
  options?: InterpolateOptions,
): ArrayCurve<T, ComplexNdArray>;
export function interpolateArrays(
  x: ArrayLike<number>,
  y: ArrayLike<ComplexVectorLike>,
  options?: InterpolateOptions,
): ArrayCurve<ComplexVector, ComplexNdArray>;
export function interpolateArrays(
  x: ArrayLike<number>,
  y: ArrayLike<AnyArray>,
  options: InterpolateOptions = {},
): AnyArrayCurve {
  const build = sharedBuilder(x, options);
  const samples = checkSamples(y, x.length);
  const { kind, shape, re, im } = samples[0];
  const seriesOf = (part: 're' | 'im', entry: number): Float64Array =>
    Float64Array.from(samples, (sample, i) => {
      const value = sample[part]?.[entry] as number;
      return Number.isFinite(value) ? value : checkFinite(`entry ${entry} of y[${i}]`, value);
    });
  const components: Interpolant[] = new Array(re.length * (im ? 2 : 1));
  for (let entry = 0; entry < re.length; entry++) {
    const name = `entry ${entry} of y`;
    const real = seriesOf('re', entry);
    const imaginary = im && seriesOf('im', entry);
    components[entry] = build(name, real, imaginary);
    if (imaginary) components[re.length + entry] = build(name, imaginary, real);
  }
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
