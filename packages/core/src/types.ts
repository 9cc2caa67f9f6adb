export interface Complex {
  re: number;
  im: number;
}

export interface ComplexVector {
  re: Float64Array;
  im: Float64Array;
}

/** A ComplexVector as an argument, where plain arrays serve too. */
export interface ComplexVectorLike {
  re: ArrayLike<number>;
  im: ArrayLike<number>;
}

/** Row-major: entry (i, j) is `data[i * cols + j]`. */
export interface Matrix {
  rows: number;
  cols: number;
  data: Float64Array;
}

/** An array of rows, which serves wherever a real Matrix does. */
export type Rows = ArrayLike<ArrayLike<number>>;

export interface ComplexMatrix {
  rows: number;
  cols: number;
  re: Float64Array;
  im: Float64Array;
}

/** Row-major: the last index varies fastest. */
export interface NdArray {
  shape: number[];
  data: Float64Array;
}

export interface ComplexNdArray {
  shape: number[];
  re: Float64Array;
  im: Float64Array;
}

export type RealArray = ArrayLike<number> | Matrix | NdArray;
export type ComplexArray = ComplexVectorLike | ComplexMatrix | ComplexNdArray;

/** A place on the x axis. A Date stands for its milliseconds since 1970. */
export type Position = number | Date;

/** The x of samples. NaN, null, undefined and invalid dates are missing values. */
export type XValues = ArrayLike<Position | null | undefined>;

/** Measured values. NaN, null and undefined are missing values. */
export type YValues = ArrayLike<number | null | undefined>;

export interface NanOptions {
  /** A missing value is an error ('throw', the default), or its point is left out ('omit'). Infinity is always an error. */
  nan?: 'throw' | 'omit';
}

/** What a curve does beyond its domain. */
export type Outside = 'throw' | 'extrapolate' | 'clamp' | 'zero' | 'nan';

/** A real function of one variable: every interpolant, spline and fitted line or polynomial. */
export interface Curve {
  /** The first and last x; infinite for fitted lines and polynomials. */
  readonly domain: readonly [number, number];
  /** The value at x. NaN gives NaN. It can be passed on alone, as in `xs.map(curve.at)`. */
  at(x: Position): number;
  /** The values at many points, in any order. `out` must be as long as `xs`, and may be `xs` itself. */
  evaluate(xs: ArrayLike<Position>, out?: Float64Array): Float64Array;
  /** The derivative of the given order, by default the first. */
  derivative(order?: number): Curve;
  /** The curve whose derivative is this one, zero at the start of a finite domain. */
  antiderivative(): Curve;
  /** The signed area. Beyond the domain it obeys `outside`, like `at`. */
  integral(from: Position, to: Position): number;
  /** Every x in the domain where the curve equals `level` (default 0), ascending, each once. */
  roots(level?: number): Float64Array;
}
