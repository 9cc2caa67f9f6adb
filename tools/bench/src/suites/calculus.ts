import { brent, integrate, solveSystem } from '@num/calculus';
import { type Effort, measure } from '../measure';
import type { Peers } from '../peers';
import { report } from '../report';

const { cos, exp, log, sin, sqrt } = Math;

const PYTHON: Effort = { warmUps: 1, runs: 7, calls: 100 };
const ONCE: Effort = { warmUps: 0, runs: 1, calls: 1 };

interface Problem {
  task: string;
  title: string;
  solve(): Float64Array | number;
  calls: number;
}

function problem<X, Y>(
  task: string,
  title: string,
  solve: (f: (x: X) => Y) => Float64Array | number,
  f: (x: X) => Y,
): Problem {
  let calls = 0;
  solve((x) => {
    calls++;
    return f(x);
  });
  return { task, title, solve: () => solve(f), calls };
}

function integral(task: string, formula: string, f: (x: number) => number, a: number, b: number): Problem {
  return problem(task, `integrate ${formula} from ${a} to ${b}`, (g) => integrate(g, a, b).value, f);
}

function system(task: string, title: string, f: (x: Float64Array) => ArrayLike<number>, guess: number[]): Problem {
  return problem(task, `solveSystem, ${title}`, (g) => solveSystem(g, guess).x, f);
}

/** Runs of about 0.4 s. The collection before each run discards compiled code, so shorter ones would time the compiler. */
function effortFor(work: () => unknown): Effort {
  let calls = 0;
  for (const end = performance.now() + 400; performance.now() < end; calls++) work();
  return { warmUps: 0, runs: 3, calls };
}

export function bench(peers: Peers): void {
  // In the order of PROBLEMS in peers/calculus.py.
  const problems = [
    integral('smooth', 'exp(x)', exp, 0, 1),
    integral('oscillating', 'cos(100 sin x)', (x) => cos(100 * sin(x)), 0, 3),
    integral('edge', 'x / sqrt(x² - 1)', (x) => x / sqrt(x * x - 1), 1, 3),
    integral('logarithm', 'log(x) / sqrt(x)', (x) => log(x) / sqrt(x), 0, 1),
    integral('infinite', 'exp(-x) / sqrt(x)', (x) => exp(-x) / sqrt(x), 0, Infinity),
    problem(
      'kepler',
      "brent, Kepler's equation",
      (f) => brent(f, 0, 4),
      (x: number) => x - 0.8 * sin(x) - 1,
    ),
    system('circle', 'a circle and a line', (x) => [x[0] ** 2 + x[1] ** 2 - 25, x[0] - x[1] - 1], [5, 1]),
    system(
      'tridiagonal',
      "Broyden's 10 tridiagonal equations",
      (x) => x.map((v, i) => (3 - 2 * v) * v - (x[i - 1] ?? 0) - 2 * (x[i + 1] ?? 0) + 1),
      new Array(10).fill(-1),
    ),
  ];
  const counts = peers.python('scipy', 'calculus', 'calls', ONCE);
  for (const [k, { task, title, solve, calls }] of problems.entries()) {
    const ours = measure(
      '@num/calculus',
      solve,
      (x) => (typeof x === 'number' ? Float64Array.of(x) : x),
      effortFor(solve),
    );
    report(title, ours, peers.python('scipy', 'calculus', task, PYTHON), { tolerance: 1e-9 });
    console.log(`  function calls: ${[calls, ...counts.map(({ name, result }) => `${name} ${result[k]}`)].join('; ')}`);
  }
}
