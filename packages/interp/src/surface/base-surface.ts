import { type Matrix, NumError, type Position } from '@num/core';
import { checkOutput, checkPosition, checkSameLength, checkSize, numberVector, unaliased } from '@num/core/checks';
import { bindAt, showAs } from '@num/core/results';
import type { StoredJSON } from '../types';
import type { Surface } from './types';

export function surfaceOverflowed(x: number, y: number): NumError {
  return new NumError('out-of-range', `the surface overflows at (${x}, ${y})`);
}

/** Checks the arguments of every kind of surface, which then only has to give its value at a point. */
export abstract class BaseSurface implements Surface {
  readonly domain: Surface['domain'];

  constructor(domain: Surface['domain'], description: string) {
    this.domain = domain;
    bindAt(this);
    showAs(this, () => `Surface, ${description}, x from ${domain[0].join(' to ')}, y from ${domain[1].join(' to ')}`);
  }

  /** Any two numbers. */
  protected abstract valueAt(x: number, y: number): number;

  abstract toJSON(): StoredJSON;

  protected fillGrid(xs: Float64Array, ys: Float64Array, out: Float64Array): void {
    for (let i = 0, k = 0; i < xs.length; i++)
      for (let j = 0; j < ys.length; j++) out[k++] = this.valueAt(xs[i], ys[j]);
  }

  at(x: Position, y: Position): number {
    return this.valueAt(checkPosition('x', x), checkPosition('y', y));
  }

  evaluate(xs: ArrayLike<Position>, ys: ArrayLike<Position>, out?: Float64Array): Float64Array {
    const givenX = numberVector('xs', xs, checkPosition);
    const givenY = numberVector('ys', ys, checkPosition);
    checkSameLength('xs', givenX.length, 'ys', givenY.length);
    const values = checkOutput(out, givenX.length);
    const x = unaliased(givenX, values);
    const y = unaliased(givenY, values);
    for (let k = 0; k < values.length; k++) values[k] = this.valueAt(x[k], y[k]);
    return values;
  }

  grid(xs: ArrayLike<Position>, ys: ArrayLike<Position>): Matrix {
    const x = numberVector('xs', xs, checkPosition);
    const y = numberVector('ys', ys, checkPosition);
    const data = new Float64Array(checkSize('the grid', x.length * y.length));
    this.fillGrid(x, y, data);
    return { rows: x.length, cols: y.length, data };
  }
}
