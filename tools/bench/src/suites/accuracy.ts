import { isNumError, matrix } from '@num/core';
import { type Fit, fitCurve, fitLinear, fitPolynomial, mean, standardDeviation } from '@num/stats';
import type { Effort } from '../measure';
import type { Peers } from '../peers';
import { verdict } from '../report';
import { type Dataset, datasets, nistModels } from '../stats/nist';

const ONCE: Effort = { warmUps: 0, runs: 1, calls: 1 };

/** One program's answers to every row of a table, end to end. */
interface Column {
  name: string;
  result: ArrayLike<number>;
}

interface Row {
  name: string;
  certified: number[];
}

/** The log relative error of the worst entry, rounded down, and at most the digits that NIST certifies. */
function correctDigits(found: number[], certified: number[], most: number): number {
  const errors = certified.map((value, j) => Math.abs(found[j] - value) / (Math.abs(value) || 1));
  return Math.floor(10 * Math.max(0, Math.min(most, -Math.log10(Math.max(...errors)) || 0))) / 10;
}

/** Prints a Markdown table, and returns the digits of each column. */
function tabulate(title: string, rows: Row[], columns: Column[], most: number): number[][] {
  const digits = columns.map(({ result }) => {
    const rest = Array.from(result);
    return rows.map(({ certified }) => correctDigits(rest.splice(0, certified.length), certified, most));
  });
  const line = (cells: string[]): void => console.log(`| ${cells.join(' | ')} |`);
  console.log(`\n${title}\n`);
  line(['Dataset', ...columns.map(({ name }) => name)]);
  line(['---', ...columns.map(() => '---:')]);
  for (const [i, { name }] of rows.entries()) line([name, ...digits.map((column) => column[i].toFixed(1))]);
  return digits;
}

function peer(peers: Peers, module: 'numpy' | 'scipy', task: string): Column[] {
  return peers
    .python(module, 'accuracy', task, ONCE)
    .map(({ name, result }) => ({ name: task === 'exact' ? 'Exact' : `${name} ${task}`, result }));
}

function provided(peers: Peers, kind: Parameters<typeof datasets>[0]): Dataset[] {
  const sets = datasets(kind);
  peers.provide({ datasets: JSON.stringify(sets) });
  return sets;
}

function summaries(peers: Peers): void {
  const sets = provided(peers, 'univariate');
  for (const [field, summary, task] of [
    ['mean', mean, 'mean'],
    ['standardDeviation', standardDeviation, 'std'],
  ] as const) {
    const rows = sets.map((set) => ({ name: set.name, certified: [set[field]] }));
    const ours = { name: '@num', result: sets.map(({ x }) => (summary as (x: number[]) => number)(x)) };
    tabulate(field, rows, [ours, ...peer(peers, 'numpy', task)], 15);
  }
}

function linearFit({ name, x, y, coefficients }: Dataset): Fit {
  if (name === 'Longley') return fitLinear(matrix(x.map((row) => [1, row].flat())), y);
  if (name.startsWith('NoInt')) return fitLinear(matrix(x.map((value) => [value])), y);
  return fitPolynomial(x, y, coefficients.length - 1);
}

function linear(peers: Peers): void {
  const sets = provided(peers, 'linear');
  const fits = sets.map(linearFit);
  const table = (field: 'coefficients' | 'standardErrors', others: Column[]): number[][] => {
    const rows = sets.map((set) => ({ name: set.name, certified: set[field] }));
    const ours = { name: '@num', result: fits.flatMap((fit) => [...fit[field]]) };
    return tabulate(`Linear fits: ${field}`, rows, [ours, ...others], 15);
  };
  const others = [peer(peers, 'numpy', 'polyfit'), peer(peers, 'scipy', 'lstsq'), peer(peers, 'numpy', 'exact')];
  const least = Math.min(...table('coefficients', others.flat())[0]);
  console.log(`\nAt least ${least} digits; target 12: ${verdict(least >= 12)}`);
  table('standardErrors', peer(peers, 'numpy', 'errors'));
}

async function nonlinear(peers: Peers): Promise<void> {
  const models = await nistModels();
  const runs = provided(peers, 'nonlinear').flatMap((set) => set.starts.map((start, k) => ({ set, start, k })));
  const result = runs.flatMap(({ set, start }) => {
    try {
      return [...fitCurve(models[set.name], set.x, set.y, start).coefficients];
    } catch (error) {
      if (!isNumError(error)) throw error;
      return start.map(() => NaN);
    }
  });
  const rows = runs.map(({ set, k }) => ({ name: `${set.name}, start ${k + 1}`, certified: set.coefficients }));
  const columns = [{ name: '@num', result }, ...['curve_fit', 'tuned'].flatMap((task) => peer(peers, 'scipy', task))];
  const counts = tabulate('Nonlinear fits', rows, columns, 11).map((all) => all.filter((digits) => digits >= 6).length);
  console.log(`\nStarts of ${rows.length} with 6 digits: ${counts.join(', ')}; target 50: ${verdict(counts[0] >= 50)}`);
}

export async function bench(peers: Peers): Promise<void> {
  summaries(peers);
  linear(peers);
  await nonlinear(peers);
}
