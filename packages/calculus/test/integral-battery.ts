// Families of integrals with closed forms, with seeded random parameters. The first six are those of Lyness and Kaganove
// (1976) and their kin. Each formula is text that Python can read too, for tools/oracle/calculus_battery.py.

const { abs, atan, cos, exp, floor, log, PI, sin, sqrt } = Math;

/** Each maps uniform random numbers in (0, 1) to [formula, a, b, integral]. */
export const FAMILIES = {
  smooth: (u, v) => [
    `exp(${u}*x)*cos(${5 * v}*x)`,
    0,
    1,
    (exp(u) * (u * cos(5 * v) + 5 * v * sin(5 * v)) - u) / (u * u + 25 * v * v),
  ],
  oscillation: (u, v) => [`2 + cos(${300 * u}*x + ${v})`, 0, 1, 2 + (sin(300 * u + v) - sin(v)) / (300 * u)],
  peak: (u, v, w = 10 ** (-6 * v)) => [`${w}/(pow(x - ${u}, 2) + ${w * w})`, 0, 1, atan((1 - u) / w) + atan(u / w)],
  jump: (u, v) => [`(x > ${u})*exp(${v}*x)`, 0, 1, (exp(v * u) * Math.expm1(v * (1 - u))) / v],
  kink: (u, v, k = 4 * v) => [`exp(${-k}*abs(x - ${u}))`, 0, 1, -(Math.expm1(-k * u) + Math.expm1(-k * (1 - u))) / k],
  'inner singularity': (u, v, p = 1 - 0.9 * v) => [`pow(abs(x - ${u}), ${p - 1})`, 0, 1, (u ** p + (1 - u) ** p) / p],
  'inner logarithm': (u) => [`log(abs(x - ${u}))`, 0, 1, u * log(u) + (1 - u) * log(1 - u) - 1],
  'end singularity': (u, v, p = 0.1 + 2 * u) => [`pow(x, ${p - 1})*(1 + ${v}*x)`, 0, 1, 1 / p + v / (p + 1)],
  'algebraic tail': (u, v) => [
    `pow(x + ${10 * v}, ${-1.2 - 3 * u})`,
    0,
    Infinity,
    (10 * v) ** (-0.2 - 3 * u) / (0.2 + 3 * u),
  ],
  'cancellation at a limit': (u, _, k = 1 + 9 * u) => [
    `(1 - cos(${k}*x))/(x*x) - ${k}*sin(${k}*x)/x`,
    0,
    1,
    cos(k) - 1,
  ],
  'jump near a limit': (u, v, d = 10 ** (-2 - 7 * u)) => [
    `1 + 99*(${v < 0.5 ? `x < ${d}` : `x > ${1 - d}`})`,
    0,
    1,
    1 + 99 * d,
  ],
  'kink near a limit': (u, _, d = 10 ** (-2 - 5 * u)) => [`cos(x) + max(0, 1 - x/${d})`, 0, 1, sin(1) + d / 2],
  'transient at a limit': (u, v, k = 10 ** (3 + 6 * u)) => [
    `1 + 1e4*exp(${-k}*x)*cos(${9 * v * k}*x)`,
    0,
    1,
    1 + 1e4 / (k * (1 + 81 * v * v)),
  ],
  pulse: (u, v, w = 0.2 + 5 * v) => [`(x > ${94 * u})*(x < ${94 * u + w})`, 0, 100, w],
  'pulse on a constant': (u, v, w = 1.1 + 5 * v) => [`2 - (x > ${93 * u})*(x < ${93 * u + w})`, 0, 100, 200 - w],
  'jump near a singularity': (u, v, p = 0.1 + 0.6 * v, d = 10 ** (-5 - 15 * u)) => [
    `pow(x, ${p - 1})*(1 + (x < ${d}))`,
    0,
    1,
    (1 + d ** p) / p,
  ],
  'tail that is cut off': (u, v, p = (1 + floor(3 * v)) / 2, d = 10 ** (4 + 12 * u)) => [
    `pow(x, ${-1 - p})*(x < ${d})`,
    1,
    Infinity,
    (1 - d ** -p) / p,
  ],
  'cancellation in a tail': (u, v, k = 10 ** (4 * u - 2)) =>
    v < 0.5
      ? [`log(1 + ${k * k}/(x*x))`, 0, Infinity, PI * k]
      : [`1 - abs(x)/pow(x*x + ${k * k}, 0.5)`, -Infinity, Infinity, 2 * k],
  'far normal density': (u, v, m = (v < 0.5 ? -1 : 1) * 10 ** (1 + 2.2 * u)) => [
    `exp(-pow(x - ${m}, 2)/2)`,
    -Infinity,
    Infinity,
    sqrt(2 * PI),
  ],
  staircase: (u, _, b = 20 + 180 * u) => [
    'floor(x)',
    0,
    b,
    (floor(b) * (floor(b) - 1)) / 2 + floor(b) * (b - floor(b)),
  ],
  'many kinks': (u, v, n = 20 + floor(200 * u)) => [`abs(sin(x + ${v}))`, 0, n * PI, 2 * n],
  'huge limits': (u, _, s = 10 ** (280 + 25 * u)) => [`exp(1 - x/${s})/${s}`, s, Infinity, 1],
  'Fourier tail': (u, _, k = 0.1 + 5 * u) => [`cos(${k}*x)/(1 + x*x)`, 0, Infinity, (PI / 2) * exp(-k)],
  'sinc tail': (u, _, k = 10 ** (6 * u - 3)) => [`sin(${k}*x)/x`, 0, Infinity, PI / 2],
  'sinc² tail': (u, v, k = 10 ** (2 * u - 1)) => [
    `pow(sin(${k}*(x - ${v}))/(x - ${v}), 2)`,
    -Infinity,
    Infinity,
    PI * k,
  ],
};

export const TOLERANCES = [1e-3, 1e-6, 1e-10];

export function problemsOf(family, count) {
  let state = 20240229;
  const random = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  return Array.from({ length: count }, (_, k) => {
    const [formula, a, b, exact] = FAMILIES[family](random(), random());
    return { formula, a, b, exact, tolerance: TOLERANCES[k % 3] };
  });
}

/** The problems that `integrate` misses without a word, those that it refuses, and the mean number of calls. */
export function score(integrate, problems) {
  const [missed, refused] = [[], []];
  let calls = 0;
  for (const { formula, a, b, exact, tolerance } of problems) {
    const f = new Function(`const { abs, cos, exp, floor, log, max, pow, sin } = Math; return (x) => ${formula}`)();
    try {
      const { value, evaluations } = integrate(f, a, b, { tolerance });
      calls += evaluations;
      if (!(abs(value - exact) <= tolerance * abs(exact)))
        missed.push(`${formula} at ${tolerance}: ${value / exact - 1}`);
    } catch (error) {
      if (error.code !== 'no-convergence') throw error;
      calls += error.estimate.evaluations;
      refused.push(`${formula} at ${tolerance}`);
    }
  }
  return { missed, refused, calls: Math.round(calls / problems.length) };
}
