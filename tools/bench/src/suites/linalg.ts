// NUM_BENCH, a regular expression, picks jobs by their titles, and NUM_PEERS picks the JavaScript peers.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import type { Matrix } from '@num/core';
import { add, identity, scale, transpose } from '@num/linalg';
import { effortFor, type Task, type Timing } from '../linalg/contender';
import { randomNumbers } from '../measure';
import { peakBytes } from '../memory';
import type { Peers } from '../peers';
import { readableTime, report, verdict } from '../report';

const TOLERANCE = 1e-9;
const BASIC: Task[] = ['multiply', 'inverse', 'solve'];
const DECOMPOSITIONS: Task[] = ['cholesky', 'qr', 'svd', 'eigenSymmetric', 'eigen', 'exponential'];
/** Our time over NumPy's, at n = 512. */
const NUMPY_TARGETS: Partial<Record<Task, number>> = { svd: 1.3, eigenSymmetric: 1.3, eigen: 1.5 };
const TARGETS_AT_512: Partial<Record<Task, number>> = {
  multiply: 1.9,
  inverse: 2,
  solve: 1.5,
  complexMultiply: 1.3,
  complexInverse: 1.3,
};

const isChosen = (name: string, pattern = ''): boolean => new RegExp(pattern).test(name);

function randomMatrix(n: number, seed: number): Matrix {
  return { rows: n, cols: n, data: randomNumbers(n * n, seed).map((random) => 2 * random - 1) };
}

/** Those that would take minutes are left out. */
function librariesFor(task: Task, n: number): string[] {
  if (task === 'exponential') return n <= 128 ? ['mathjs'] : [];
  if (task === 'complexSvd' || task === 'complexEigen') return [];
  if (n <= 128) return BASIC.includes(task) ? ['numpy-ts', 'ml-matrix', 'mathjs'] : ['numpy-ts', 'ml-matrix'];
  return task in NUMPY_TARGETS ? ['ml-matrix'] : ['numpy-ts', 'ml-matrix'];
}

/** In one process, what each library leaves in the heap would change the cost of the next one's allocations. */
function timeAlone(peers: Peers, library: string, task: Task, name = library): Timing[] {
  const program = fileURLToPath(new URL('../linalg/alone.js', import.meta.url));
  const printed = execFileSync(process.execPath, ['--expose-gc', program, library, task, peers.folder], {
    encoding: 'utf8',
  });
  const [milliseconds, first] = printed.split(' ').map(Number);
  return printed ? [{ name, milliseconds, first, result: peers.result() }] : [];
}

function compare(peers: Peers, task: Task, n: number): void {
  const title = `${task}, n = ${n}`;
  if (!isChosen(title, process.env.NUM_BENCH)) return;
  const [general, b] = [randomMatrix(n, 1), randomMatrix(n, 2)];
  const isSymmetric = task === 'cholesky' || task === 'eigenSymmetric';
  const a = isSymmetric ? add(add(general, transpose(general)), scale(identity(n), 3 * Math.sqrt(n))) : general;
  peers.provide({ a: a.data, b: b.data });
  const [mine] = timeAlone(peers, '@num/linalg', task);
  const beside = peers.python(
    task === 'exponential' ? 'scipy' : 'numpy',
    'linalg',
    task,
    effortFor(Math.max(mine.milliseconds, 0.01)),
  );
  const overNumpy = beside.map(({ milliseconds }) => mine.milliseconds / milliseconds);
  const others = librariesFor(task, n)
    .filter((library) => isChosen(library, process.env.NUM_PEERS))
    .flatMap((library) => timeAlone(peers, library, task));
  if (task === 'multiply' && n <= 32) beside.push(...timeAlone(peers, '@num/linalg', 'multiplyInto', 'multiplyInto'));
  const target = (n === 512 && TARGETS_AT_512[task]) || 1;
  report(title, mine, others, { target, tolerance: TOLERANCE, beside });
  console.log(
    `  first call: ${[mine, ...others].map(({ name, first }) => `${name} ${readableTime(first)}`).join(', ')}`,
  );
  const most = n === 512 ? NUMPY_TARGETS[task] : undefined;
  for (const ratio of overNumpy) {
    if (most) console.log(`  ${ratio.toFixed(2)} times NumPy's time; target ${most}: ${verdict(ratio <= most)}`);
  }
}

/** The peak of a new process, less the result, over the size of the input. */
function compareMemory(work: string, inputs: number, results: number): void {
  const n = 1024;
  const setup = `import * as linalg from '@num/linalg';
    const make = (n) => ({ rows: n, cols: n, data: new Float64Array(n * n).map((_, p) => Math.sin(p * p)) });
    const work = (a) => linalg.${work};
    for (let run = 0; run < 20; run++) work(make(40));
    const a = make(${n})`;
  const share = (peakBytes(setup, 'work(a)') / (8 * n * n) - results) / inputs;
  console.log(`  ${work.padEnd(40)}${share.toFixed(1)} times the input; target 4: ${verdict(share <= 4)}`);
}

export function bench(peers: Peers): void {
  for (const n of [4, 32, 128, 512, 1024]) for (const task of BASIC) compare(peers, task, n);
  compare(peers, 'complexMultiply', 512);
  compare(peers, 'complexInverse', 512);
  for (const n of [128, 512]) for (const task of DECOMPOSITIONS) compare(peers, task, n);
  for (const n of [32, 256]) for (const task of ['complexSvd', 'complexEigen'] as const) compare(peers, task, n);

  if (!isChosen('memory', process.env.NUM_BENCH)) return;
  console.log('\nWorking memory, n = 1024');
  compareMemory('multiply(a, a)', 2, 1);
  compareMemory('solve(a, a.data.subarray(0, a.rows))', 1, 0);
  compareMemory('invertInPlace(a)', 1, 0);
  compareMemory('qr(a)', 1, 2);
  compareMemory('svd(a)', 1, 2);
}
