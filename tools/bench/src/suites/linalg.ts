import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import type { Matrix } from '@num/core';
import { add, identity, scale, transpose } from '@num/linalg';
import { effortFor, type Task } from '../linalg/contender';
import { type Measurement, randomNumbers } from '../measure';
import { peakBytes } from '../memory';
import type { Peers } from '../peers';
import { report, verdict } from '../report';

const TOLERANCE = 1e-9;
const BASIC: Task[] = ['multiply', 'inverse', 'solve'];
const DECOMPOSITIONS: Task[] = ['cholesky', 'qr', 'svd', 'eigen'];
const TARGETS_AT_512: Partial<Record<Task, number>> = {
  multiply: 1.8,
  inverse: 2,
  solve: 1.5,
  complexMultiply: 1.3,
  complexInverse: 1.3,
};

function randomMatrix(n: number, seed: number): Matrix {
  return { rows: n, cols: n, data: randomNumbers(n * n, seed).map((random) => 2 * random - 1) };
}

/** Those that would take minutes are left out. */
function librariesFor(task: Task, n: number): string[] {
  if (n <= 128) return BASIC.includes(task) ? ['numpy-ts', 'ml-matrix', 'mathjs'] : ['numpy-ts', 'ml-matrix'];
  return task === 'svd' || task === 'eigen' ? ['ml-matrix'] : ['numpy-ts', 'ml-matrix'];
}

/** In one process, what each library leaves in the heap would change the cost of the next one's allocations. */
function timeAlone(peers: Peers, library: string, task: Task, name = library): Measurement[] {
  const program = fileURLToPath(new URL('../linalg/alone.js', import.meta.url));
  const printed = execFileSync(process.execPath, ['--expose-gc', program, library, task, peers.folder], {
    encoding: 'utf8',
  });
  return printed ? [{ name, milliseconds: Number(printed), result: peers.result() }] : [];
}

function compare(peers: Peers, task: Task, n: number): void {
  const [general, b] = [randomMatrix(n, 1), randomMatrix(n, 2)];
  const isSymmetric = task === 'cholesky' || task === 'eigen';
  const a = isSymmetric ? add(add(general, transpose(general)), scale(identity(n), 3 * Math.sqrt(n))) : general;
  peers.provide({ a: a.data, b: b.data });
  const [mine] = timeAlone(peers, '@num/linalg', task);
  const others = librariesFor(task, n).flatMap((library) => timeAlone(peers, library, task));
  const beside = peers.python('numpy', 'linalg', task, effortFor(Math.max(mine.milliseconds, 0.01)));
  if (task === 'multiply' && n <= 32) beside.push(...timeAlone(peers, '@num/linalg', 'multiplyInto', 'multiplyInto'));
  const target = (n === 512 && TARGETS_AT_512[task]) || 1;
  report(`${task}, n = ${n}`, mine, others, { target, tolerance: TOLERANCE, beside });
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

  console.log('\nWorking memory, n = 1024');
  compareMemory('multiply(a, a)', 2, 1);
  compareMemory('solve(a, a.data.subarray(0, a.rows))', 1, 0);
  compareMemory('invertInPlace(a)', 1, 0);
  compareMemory('qr(a)', 1, 2);
  compareMemory('svd(a)', 1, 2);
}
