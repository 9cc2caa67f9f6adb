import { NumError, type Position } from '@num/core';
import { checkFinite, checkInteger, checkOutput, checkPosition, numberVector, unaliased } from '@num/core/checks';
import { bindAt, showAs, storedNumbers } from '@num/core/results';
import { curveOverflowed } from '../overflow';
import { stored } from '../stored';
import type { Interpolant, StoredJSON } from '../types';
import {
  type Extension,
  extendedIntegral,
  extensionOfAntiderivative,
  extensionOfDerivative,
  valueBeyond,
} from './extension';
import type { Shape } from './shape';

/** The Curve that users hold: it checks arguments, and joins a shape to its behaviour beyond the domain. */
export class ExtendedCurve implements Interpolant {
  readonly domain: readonly [number, number];
  readonly #shape: Shape;
  readonly #extension: Extension;

  constructor(shape: Shape, extension: Extension) {
    if (!polynomialsOf(extension).every(([, powers]) => powers.every(Number.isFinite))) throw curveOverflowed();
    this.domain = [shape.first, shape.last];
    this.#shape = shape;
    this.#extension = extension;
    bindAt(this);
    showAs(
      this,
      () =>
        `Curve of ${shape.describe()} from ${shape.first} to ${shape.last}${extension.mode === 'periodic' ? ', periodic' : ''}`,
    );
  }

  at(x: Position): number {
    return this.#valueAt(checkPosition('x', x));
  }

  #valueAt(x: number, index?: number): number {
    const shape = this.#shape;
    return x >= shape.first && x <= shape.last ? shape.at(x) : valueBeyond(shape, this.#extension, x, index);
  }

  evaluate(xs: ArrayLike<Position>, out?: Float64Array): Float64Array {
    const given = numberVector('xs', xs, checkPosition);
    const values = checkOutput(out, given.length);
    const points = unaliased(given, values);
    for (let i = 0; i < points.length; i++) {
      i = this.#shape.evaluateInside(points, values, i);
      if (i < points.length) values[i] = this.#valueAt(points[i], i);
    }
    return values;
  }

  derivative(order = 1): Interpolant {
    const shape = this.#shape.derivative(checkInteger('order', order));
    return new ExtendedCurve(shape, extensionOfDerivative(this.#extension, shape, order));
  }

  antiderivative(): Interpolant {
    const shape = this.#shape.antiderivative();
    return new ExtendedCurve(shape, extensionOfAntiderivative(this.#extension, shape));
  }

  integral(start: Position, end: Position): number {
    const from = checkPosition('from', start);
    const to = checkPosition('to', end);
    const low = Math.min(from, to);
    const high = Math.max(from, to);
    const shape = this.#shape;
    if (Number.isNaN(low) || (this.#extension.mode === 'nan' && (low < shape.first || high > shape.last))) return NaN;
    const total = extendedIntegral(shape, this.#extension, low, high);
    if (Number.isNaN(total)) throw new NumError('out-of-range', `the integral from ${from} to ${to} overflows`);
    return from > to ? -total : total;
  }

  roots(level = 0): Float64Array {
    return this.#shape.roots(checkFinite('level', level));
  }

  toJSON(): StoredJSON {
    const polynomials = polynomialsOf(this.#extension).map(([name, powers]) => [name, storedNumbers(powers)]);
    const outside = { mode: this.#extension.mode, ...Object.fromEntries(polynomials) };
    return stored('curve', { shape: this.#shape.toJSON(), outside });
  }
}

function polynomialsOf(extension: Extension): [name: string, powers: number[]][] {
  return Object.entries(extension).filter((entry): entry is [string, number[]] => entry[0] !== 'mode');
}
