// Seeded problems for the nonlinear fits. The tests hold the fits to them, and the benchmark prints the shares.
const { exp, log, PI, sin, sqrt } = Math;

export function randomSource(seed) {
  let state = (seed * 2654435761 + 12345) >>> 0;
  const unit = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    const mixed = Math.imul(state ^ (state >>> 16), 0x45d9f3b);
    return (((mixed ^ (mixed >>> 15)) >>> 0) + 0.5) / 2 ** 32;
  };
  const between = (a, b) => a + (b - a) * unit();
  return {
    between,
    scale: (a, b) => exp(between(log(a), log(b))),
    pick: (list) => list[Math.floor(unit() * list.length)],
    sign: () => (unit() < 0.5 ? -1 : 1),
    normal: () => sqrt(-2 * log(unit())) * Math.cos(2 * PI * unit()),
  };
}

const range = (count, at) => Array.from({ length: count }, (_, i) => at(i));

function sumOf(size, term) {
  return (t, p) => {
    let total = p[p.length - 1];
    for (let j = 0; j < p.length - 1; j += size) total += p[j] * term(t, p[j + 1], p[j + 2]);
    return total;
  };
}

/** Each model, written apart from the library's. */
export const FORMULAS = {
  exponential: sumOf(2, (t, rate) => exp(-rate * t)),
  power: (t, p) => p[0] * t ** p[1],
  gaussian: sumOf(3, (t, center, width) => exp(-(((t - center) / width) ** 2) / 2)),
  lorentzian: sumOf(3, (t, center, width) => 1 / (1 + ((t - center) / width) ** 2)),
  logistic: (t, p) => p[0] + (p[1] - p[0]) / (1 + exp(-(t - p[2]) / p[3])),
  sine: sumOf(3, (t, frequency, phase) => sin(2 * PI * frequency * t + phase)),
  'michaelis-menten': (t, p) => (p[0] * t) / (p[1] + t),
};

function peaks(r, n, count) {
  const sign = r.sign();
  // Each in its own part of the range, where neighbours may overlap.
  return range(count, (k) => [
    sign * r.between(0.4, 1),
    (k + r.between(0.1, 0.9)) / count,
    r.scale(2.5 / n, 0.25 / count),
  ]).flat();
}

/** Parameters for t from 0 to 1, without the offset. */
const TRUTHS = {
  exponential(r, n, count) {
    if (count === 1) return [r.sign(), r.sign() * r.scale(0.5, Math.min(40, n / 4))];
    const slowest = r.between(1.5, 4);
    return range(count, (k) => [r.between(0.4, 1), slowest * r.between(4, 6) ** k]).flat();
  },
  power: (r) => [r.sign(), r.sign() * r.between(0.2, 3)],
  gaussian: peaks,
  lorentzian: peaks,
  logistic: (r, n) => [0, r.sign(), r.between(0.15, 0.85), r.scale(1.5 / n, 0.15)],
  sine: (r, n, count) =>
    range(count, (k) => [
      r.between(0.4, 1),
      r.scale(0.7 + (k * n) / 3 / count, ((k + 1) * n) / 3 / count),
      r.between(-PI, PI),
    ]).flat(),
  'michaelis-menten': (r) => [r.sign(), r.scale(0.02, 1)],
};

/**
 * A problem for `fitModel`: 30 to 1000 points, even or random, in units from 1e-9 to 1e9, far from 0 or not, and with
 * noise of up to a tenth of the signal's range. `t` and `v` are the same data in the units of `truth`.
 */
export function modelProblem(name, count, seed) {
  const r = randomSource(seed);
  const n = Math.round(r.scale(30 * count, 1000));
  const isScaleOnly = name === 'power' || name === 'michaelis-menten';
  const isEven = r.sign() > 0;
  const places = range(n, (i) => (isEven ? i / (n - 1) : r.between(0, 1)));
  const least = r.scale(1e-3, 0.3);
  const isLogarithmic = r.sign() > 0;
  const stretched = isScaleOnly ? places.map((u) => (isLogarithmic ? least ** u : least + u)) : places;
  const across = r.scale(1e-9, 1e9);
  const shift = isScaleOnly ? 0 : across * r.pick([0, r.between(-2, 2), r.sign() * r.scale(10, 1e6)]);
  const x = stretched.map((u) => shift + across * u);
  const t = x.map((value) => (value - shift) / across);

  const truth = TRUTHS[name](r, n, count);
  if (!isScaleOnly && name !== 'logistic') truth.push(0);
  const signal = t.map((u) => FORMULAS[name](u, truth));
  const height = Math.max(...signal) - Math.min(...signal);
  const noise = height * r.between(0.001, 0.1);
  const v = signal.map((value) => value + noise * r.normal());
  const up = r.scale(1e-9, 1e9);
  const floor = isScaleOnly ? 0 : height * r.pick([0, r.between(-2, 2), r.sign() * r.scale(10, 1e4)]);
  return { x, y: v.map((value) => up * (floor + value)), t, v, truth, up, signal, noise, height };
}

/** The fit, or the estimate of a `no-convergence`, which is then marked. */
export function attempt(fit) {
  try {
    return { fit: fit(), hasFailed: false };
  } catch (error) {
    if (error.code !== 'no-convergence') throw error;
    return { fit: error.estimate, hasFailed: true };
  }
}

/** The seeds on which `fitModel` misses the minimum that `fitCurve` reaches from the true values. An error is a miss. */
export function modelMisses({ fitCurve, fitModel }, name, count, seeds) {
  return range(seeds, (seed) => seed + 1).filter((seed) => {
    const { x, y, t, v, truth, up } = modelProblem(name, count, seed);
    const reference = attempt(() => fitCurve(FORMULAS[name], t, v, truth));
    const { fit, hasFailed } = attempt(() => fitModel(name, x, y, { count }));
    return (hasFailed && !reference.hasFailed) || !(fit.chiSquared / up ** 2 <= reference.fit.chiSquared * (1 + 1e-6));
  });
}

export const MODEL_TRIALS = [
  ...Object.keys(FORMULAS).map((name) => [name, 1]),
  ['exponential', 2],
  ['gaussian', 3],
  ['lorentzian', 3],
  ['sine', 3],
];

const evenly = (first, last, count) => range(count, (i) => first + ((last - first) * i) / (count - 1));

/** Models as people write them, and problems on which a start of ones is far out. Each is [model, x, truth, start?]. */
export const POOR_STARTS = {
  'a peak far from the start': (r) => [
    (x, p) => p[0] * exp(-0.5 * ((x - p[1]) / p[2]) ** 2),
    evenly(500, 530, 31),
    [r.scale(1, 1000), r.between(508, 522), r.between(1.5, 5)],
  ],
  'a dip in a floor': (r) => [
    (x, p) => p[0] + p[1] * exp(-((x - p[2]) ** 2) / p[3]),
    evenly(400, 800, 200),
    [r.between(500, 1000), -r.between(50, 400), r.between(450, 750), r.scale(50, 2000)],
  ],
  'a resonance in gigahertz': (r) => [
    (x, p) => p[0] / (1 + ((x - p[1]) / p[2]) ** 2) + p[3],
    evenly(4.99e9, 5.01e9, 100),
    [r.between(1, 3), r.between(4.995e9, 5.005e9), r.scale(4e5, 3e6), 0.3],
  ],
  'a sigmoid that starts flat': (r) => [
    (x, p) => 1 / (1 + exp(-p[1] * (x - p[0]))),
    evenly(400, 1600, 25),
    [r.between(700, 1300), r.between(0.005, 0.02)],
  ],
  'a dose and its response': (r) => [
    (x, p) => p[0] + (p[1] - p[0]) / (1 + (x / p[2]) ** p[3]),
    range(24, (i) => 1e-9 * 10 ** (i / 5)),
    [r.between(0, 10), r.between(80, 120), r.scale(3e-8, 2e-6), r.between(0.7, 2)],
  ],
  'a rate of the wrong sign': (r) => [
    (x, p) => p[0] * exp(p[1] * x) + p[2],
    evenly(0, 5, 20),
    [-r.between(3, 10), -r.between(0.3, 1.2), r.between(5, 15)],
  ],
  'a power of the wrong sign': (r) => [
    (x, p) => p[0] * x ** p[1] + p[2],
    evenly(1, 20, 20),
    [-r.between(3, 10), -r.between(0.3, 1.5), r.between(5, 15)],
  ],
  'a decay in nanoseconds': (r) => [
    (x, p) => p[0] * exp(-x / p[1]) + p[2],
    evenly(0, 5e-8, 50),
    [r.scale(100, 1e4), r.scale(3e-9, 2e-8), r.between(0, 50)],
  ],
  'two time constants far too long': (r) => [
    (x, p) => p[0] * exp(-x / p[1]) + p[2] * exp(-x / p[3]),
    evenly(0, 0.78, 40),
    [r.between(0.5, 0.8), r.between(0.015, 0.03), r.between(0.2, 0.5), r.between(0.15, 0.3)],
    [0.7, 100, 0.3, 200],
  ],
  'growth against calendar years': (r) => {
    const rate = r.between(0.02, 0.3);
    return [(x, p) => p[0] * exp(p[1] * x), evenly(2005, 2020, 16), [300 * exp(-2010 * rate), rate], [1, 0.1]];
  },
  'a saturation in micromoles': (r) => [
    (x, p) => (p[0] * x) / (p[1] + x),
    evenly(1e-6, 1e-4, 15),
    [r.scale(10, 1000), r.scale(5e-6, 5e-5)],
  ],
};

/** How often `fitCurve` finds the minimum that the true values lead to, says that it has not, or returns another fit. */
export function poorStartTally({ fitCurve }, kind, seeds) {
  const tally = { found: 0, refused: 0, wrong: 0 };
  for (let seed = 1; seed <= seeds; seed++) {
    const r = randomSource(seed);
    const [model, x, truth, start = truth.map(() => 1)] = POOR_STARTS[kind](r);
    const signal = x.map((value) => model(value, truth));
    const noise = 0.02 * (Math.max(...signal) - Math.min(...signal));
    const y = signal.map((value) => value + noise * r.normal());
    const least = attempt(() => fitCurve(model, x, y, truth)).fit.chiSquared;
    const { fit, hasFailed } = attempt(() => fitCurve(model, x, y, start));
    tally[hasFailed ? 'refused' : fit.chiSquared <= least * (1 + 1e-6) ? 'found' : 'wrong']++;
  }
  return tally;
}

/** What is added to a point, over the signal's range: to a tenth of them at random, or to the last quarter. */
export const SPOILERS = {
  spikes: (r) => (r.between(0, 1) < 0.1 ? r.sign() * r.between(0.5, 3) : 0),
  'a bad end': (r, place) => (place > 0.75 ? r.between(1, 1.5) : 0),
};

/** The seeds on which a robust fit is further from the signal, at the good points, than their noise. */
export function robustMisses(fit, name, spoiler, seeds) {
  return range(seeds, (seed) => seed + 1).filter((seed) => {
    const r = randomSource(seed);
    const t = range(100, (i) => (i + 1) / 100);
    const truth = ROBUST_TRUTHS[name](r);
    const signal = t.map((u) => FORMULAS[name](u, truth));
    const height = Math.max(...signal) - Math.min(...signal);
    const faults = t.map((u) => height * SPOILERS[spoiler](r, u));
    const y = signal.map((value, i) => value + faults[i] + 0.02 * height * r.normal());
    const { fit: result, hasFailed } = attempt(() => fit(t, y, truth));
    const errors = signal.map((value, i) => result.fitted[i] - value).filter((_, i) => faults[i] === 0);
    return hasFailed || !(Math.hypot(...errors) / sqrt(errors.length) < 0.02 * height);
  });
}

/** Each has its main feature in the first three quarters. The Lorentzian is only a few points wide. */
const ROBUST_TRUTHS = {
  exponential: (r) => [r.sign(), r.between(2, 8), 1],
  power: (r) => [r.sign(), r.between(0.3, 2)],
  gaussian: (r) => [r.sign(), r.between(0.2, 0.55), r.scale(0.015, 0.1), 1],
  lorentzian: (r) => [r.sign(), r.between(0.2, 0.55), r.between(0.015, 0.03), 1],
  logistic: (r) => [0, r.sign(), r.between(0.25, 0.5), r.between(0.03, 0.08)],
  sine: (r) => [1, r.scale(2, 25), r.between(-PI, PI), 1],
  'michaelis-menten': (r) => [r.sign(), r.scale(0.05, 0.5)],
};
