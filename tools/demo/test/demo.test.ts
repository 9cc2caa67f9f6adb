import { parseTable } from '@num/table';
import { parseHTML } from 'linkedom';
import { expect, test } from 'vitest';
import { analyse } from '../src/analysis';
import { figuresFor } from '../src/figures';
import { renderPage } from '../src/page';
import { seriesFrom } from '../src/series';
import { summarise } from '../src/summary';

test('finds the integral, steepest slope and crossing of a smooth step', () => {
  // Between the middle points the curve is 3t^2 - 2t^3.
  const { integral, steepest, crossings } = analyse(seriesFrom(parseTable('0 0\n1 0\n2 1\n3 1')));
  expect([integral, steepest.x, steepest.slope, ...crossings]).toBeNear([1.5, 1.5, 1.5, 1.5], 4 * Number.EPSILON);
});

test('measures dates in a fitting unit', () => {
  const { xUnit, integral, steepest } = analyse(seriesFrom(parseTable('2024-01-01,0\n2024-01-11,20')));
  expect(xUnit).toBe('day');
  expect([integral, steepest.slope]).toBeNear([100, 2], 4 * Number.EPSILON);
});

test('smooths a noisy ramp, and plots the smooth, its residuals and its slope per day', () => {
  const rows = Array.from(
    { length: 28 },
    (_, i) => `2024-02-${`${i + 1}`.padStart(2, '0')},${3 * i + [1, -1, -1, 1][i % 4] * (-1) ** (i >> 2)}`,
  );
  const series = seriesFrom(parseTable(rows.join('\n')));
  const analysis = analyse(series);
  const { slope, residuals, noise } = analysis.smooth;
  expect([slope[0], slope.at(-1)]).toBeNear([3, 3], 1e-4);
  expect([...residuals.subarray(0, 4), noise]).toBeNear([1, -1, -1, 1, Math.sqrt(28 / 26)], 1e-4);
  expect(summarise(series, analysis).at(-1)[1]).toMatch(/ 2 degrees of freedom, noise 1.04/);
  expect(figuresFor(series, analysis)).toHaveLength(5);
});

test('says which rows it left out or averaged', () => {
  const table = parseTable('site,t,a,b\np,2,0,1\nq,1,0,NA\nr,2,0,3\ns,0,0,5');
  const { x, y, notes } = seriesFrom(table, '1', 'b');
  expect([[...x], [...y]]).toEqual([
    [0, 2],
    [5, 2],
  ]);
  expect(notes.join()).toMatch(/left out.*1.*averaged.*1/);
  expect(seriesFrom(table)).toMatchObject({ xLabel: 't', yLabel: 'a' });
  expect(() => seriesFrom(table, 'site')).toFailWith('invalid-input', /text/);
});

test('the page for two points has two plots, loads nothing, and shows the names in a file as text', () => {
  const markup = '</title><script>alert(1)</script>&lt;';
  const series = seriesFrom(parseTable(`x${markup},y${markup}\n0,1\n1,3`));
  const analysis = analyse(series);
  const html = renderPage(markup, summarise(series, analysis), figuresFor(series, analysis));
  const { document } = parseHTML(html);
  expect(html).not.toMatch(/<script|src=|href=/);
  expect(document.querySelectorAll('figure svg')).toHaveLength(2);
  expect(document.querySelector('h1').textContent).toBe(markup);
  expect(document.querySelector('svg').textContent).toContain(`y${markup}`);
});
