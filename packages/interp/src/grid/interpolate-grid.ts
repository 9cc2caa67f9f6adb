import { type Matrix, NumError, type Outside, type Position, type Rows } from '@num/core';
import {
  checkArray,
  checkChoice,
  checkFinite,
  checkOptions,
  checkOutside,
  checkSize,
  matrixIfRows,
} from '@num/core/checks';
import { loadFinite, loadStored } from '@num/core/results';
import { type Axis, gridAxis } from '../axis';
import type { Knots } from '../knots';
import { loadKnots } from '../load';
import { splineSlopes } from '../methods/spline';
import { fillSecants } from '../piecewise/hermite';
import { GRID_FORMAT } from '../surface/product-surface';
import { loadTensorSurface } from '../surface/tensor-surface';
import type { TensorSurface } from '../surface/types';
import type { StoredJSON } from '../types';
import { GridSurface, NODE_SIZE } from './grid-surface';

export interface GridOptions {
  /** Bilinear, or the bicubic spline (the default). */
  method?: 'linear' | 'cubic';
  /** For 'cubic'. Default: 'natural'. */
  boundary?: 'natural' | 'not-a-knot';
  /** Default: 'throw'. */
  outside?: Outside;
}

const GRID_METHODS = ['linear', 'cubic'] as const;

/** z in the order of the sorted axes, with `size` numbers of room at each grid point. */
function sortedNodes(x: Axis, y: Axis, z: Matrix | Rows, size: number): Float64Array {
  const rows = x.knots.positions.length;
  const cols = y.knots.positions.length;
  const { shape, re: data, im } = checkArray('z', matrixIfRows('z', z));
  if (im || `${shape}` !== `${rows},${cols}`) {
    throw new NumError(
      'invalid-input',
      `z must be a real ${rows} x ${cols} Matrix, with a row for each x, but has the shape ${shape.join(' x ')}`,
    );
  }
  const nodes = new Float64Array(checkSize('the grid', rows * cols * size));
  for (let i = 0; i < rows; i++) {
    const row = x.order?.[i] ?? i;
    for (let j = 0; j < cols; j++) {
      const col = y.order?.[j] ?? j;
      const value = data[row * cols + col];
      nodes[(i * cols + j) * size] = Number.isFinite(value) ? value : checkFinite(`z[${row}][${col}]`, value);
    }
  }
  return nodes;
}

/** Returns a function that puts the spline slopes of one grid line `shift` places after its values. */
function lineDifferentiator(
  nodes: Float64Array,
  knots: Knots,
  stride: number,
  shift: number,
  boundary: 'natural' | 'not-a-knot',
): (start: number) => void {
  const { positions, intervals } = knots;
  const unit = knots.last - knots.first;
  const values = new Float64Array(intervals + 1);
  const widths = new Float64Array(intervals);
  const secants = new Float64Array(intervals);
  const context = { unit, scratch: new Float64Array(2 * intervals) };
  return (start) => {
    for (let k = 0; k <= intervals; k++) values[k] = nodes[start + k * stride];
    fillSecants(positions, values, 1 / unit, widths, secants);
    const slopes = splineSlopes(widths, secants, context, boundary);
    for (let k = 0; k <= intervals; k++) nodes[start + k * stride + shift] = slopes[k];
  };
}

/** The tensor-product spline (de Boor 1962, "Bicubic spline interpolation"): splines along x, then along y. */
function addSlopes(nodes: Float64Array, x: Knots, y: Knots, boundary: 'natural' | 'not-a-knot'): void {
  const rowLength = 4 * y.positions.length;
  const alongX = lineDifferentiator(nodes, x, rowLength, 1, boundary);
  const alongY = lineDifferentiator(nodes, y, 4, 2, boundary);
  for (let start = 0; start < rowLength; start += 4) alongX(start);
  for (let start = 0; start < nodes.length; start += rowLength) {
    alongY(start);
    alongY(start + 1);
  }
}

/**
 * The surface through z[i][j] at (x[i], y[j]). The axes may be uneven and in any order. Building is O(rows * cols).
 *
 * @example
 * interpolateGrid([0, 1], [0, 1], [[0, 1], [2, 3]], { method: 'linear' }).at(0.5, 0.5); // 1.5
 */
export function interpolateGrid(
  x: ArrayLike<Position>,
  y: ArrayLike<Position>,
  z: Matrix | Rows,
  options: GridOptions = {},
): TensorSurface {
  const { method = 'cubic', boundary, outside = 'throw' } = checkOptions(options, ['method', 'boundary', 'outside']);
  checkChoice('method', method, GRID_METHODS);
  checkOutside(outside);
  if (boundary !== undefined) {
    checkChoice('boundary', boundary, ['natural', 'not-a-knot']);
    checkChoice('with a boundary, method', method, ['cubic']);
  }
  const xAxis = gridAxis('x', x);
  const yAxis = gridAxis('y', y);
  const nodes = sortedNodes(xAxis, yAxis, z, NODE_SIZE[method]);
  if (method === 'cubic') addSlopes(nodes, xAxis.knots, yAxis.knots, boundary ?? 'natural');
  return new GridSurface(xAxis.knots, yAxis.knots, nodes, method, outside);
}

/** Loads what `JSON.stringify` made of a surface from `interpolateGrid` or `tensorSurface`, or of any surface's derivative. */
export function gridFromJSON(json: string | StoredJSON): TensorSurface {
  return loadStored(GRID_FORMAT, json, (fields) => {
    if (fields.version > 1) return loadTensorSurface(fields);
    const method = checkChoice('method', fields.method, GRID_METHODS);
    const x = loadKnots('x', fields.x);
    const y = loadKnots('y', fields.y);
    const nodes = loadFinite('nodes', fields.nodes, x.positions.length * y.positions.length * NODE_SIZE[method]);
    return new GridSurface(x, y, nodes, method, checkOutside(fields.outside ?? null) as Outside);
  });
}
