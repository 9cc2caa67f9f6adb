import * as Plot from '@observablehq/plot';
import type { CurveDrawing, Drawing, MapDrawing } from '../analysis/report';
import { labelOf, rangeOf, type Variable } from '../analysis/variable';

export interface Figure {
  caption: string;
  plot: Plot.PlotOptions;
}

const [GREY, BLUE, RED] = ['#57606a', '#2563eb', '#dc2626'];
/** More dots than this only make the page slow. */
const MOST_DOTS = 4000;

function scaleOf(variable: Variable): Plot.ScaleOptions {
  // Years must not get a thousands separator.
  const tickFormat = (value: number): string => `${Number(value.toPrecision(12))}`;
  return { label: labelOf(variable), ...(variable.time ? { type: 'utc' } : { tickFormat }) };
}

function placed({ time }: Variable, value: number): number {
  return time ? time.origin + value * time.step : value;
}

/** Of each run of points, the lowest and the highest, so that no spike is lost from view. */
function thinned(y: Float64Array): number[] {
  if (y.length <= MOST_DOTS) return [...y.keys()];
  const run = Math.ceil((2 * y.length) / MOST_DOTS);
  return Array.from({ length: Math.ceil(y.length / run) }, (_, k) => {
    const part = y.subarray(k * run, (k + 1) * run);
    return rangeOf(part).flatMap((value) => (Number.isFinite(value) ? k * run + part.indexOf(value) : []));
  }).flat();
}

function curveFigure({ caption, x, yLabel, points, curve, zero }: CurveDrawing): Figure {
  const marks: Plot.Markish[] = zero ? [Plot.ruleY([0], { stroke: GREY })] : [];
  const indices = curve ? [...curve.x.keys()] : [];
  const along = { x: (k: number) => placed(x, curve?.x[k] as number) };
  if (curve?.band)
    marks.push(
      Plot.areaY(indices, { ...along, y1: curve.band.lower, y2: curve.band.upper, fill: BLUE, fillOpacity: 0.25 }),
    );
  if (curve && zero === 'area')
    marks.push(Plot.areaY(indices, { ...along, y: curve.y, fill: BLUE, fillOpacity: 0.25 }));
  if (points) {
    const at = { x: (i: number) => placed(x, points.x[i]), y: (i: number) => points.y[i] };
    marks.push(
      Plot.dot(thinned(points.y), { ...at, r: points.y.length > 300 ? 1.3 : 2.5, fill: GREY, fillOpacity: 0.7 }),
    );
    marks.push(Plot.dot(points.outliers?.slice(0, MOST_DOTS) ?? [], { ...at, r: 3, fill: RED }));
  }
  if (curve) marks.push(Plot.line(indices, { ...along, y: curve.y, stroke: BLUE, strokeWidth: 1.8 }));
  const note =
    points && points.y.length > MOST_DOTS ? ' Only the lowest and highest of neighbouring rows are drawn.' : '';
  return { caption: caption + note, plot: { height: curve ? 340 : 200, x: scaleOf(x), y: { label: yLabel }, marks } };
}

function mapFigure({ caption, x, y, zLabel, grid }: MapDrawing): Figure {
  const { rows, cols, data } = grid.z;
  const values = Array.from(data, (_, k) => data[(k % rows) * cols + Math.floor(k / rows)]);
  const [x1, x2, y1, y2] = [placed(x, x.least), placed(x, x.most), placed(y, y.least), placed(y, y.most)];
  const contours = Plot.contour(values, {
    width: rows,
    height: cols,
    x1,
    x2,
    y1,
    y2,
    thresholds: 12,
    fill: Plot.identity,
    stroke: '#1c2128',
    strokeWidth: 0.3,
  });
  return {
    caption: `${caption} The colours show ${zLabel}.`,
    // Swatches are plain elements, where a ramp would need a canvas.
    plot: {
      height: 600,
      grid: false,
      x: scaleOf(x),
      y: scaleOf(y),
      color: { type: 'ordinal', scheme: 'YlGnBu', legend: 'swatches', label: zLabel },
      marks: [contours],
    },
  };
}

export function figureOf(drawing: Drawing): Figure {
  return drawing.kind === 'map' ? mapFigure(drawing) : curveFigure(drawing);
}

/** The figure as an element of a document, which may be a browser's. Text goes in through the DOM, so it stays text. */
export function draw(document: Document, { plot }: Figure, width = 960): Element {
  const style = { fontSize: '13px', background: 'white', color: '#1c2128' };
  return Plot.plot({ document, width, marginLeft: 60, marginTop: 30, marginBottom: 40, style, grid: true, ...plot });
}
