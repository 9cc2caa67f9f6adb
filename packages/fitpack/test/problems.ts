/** Uniform numbers in (0, 1) from the Lehmer generator. */
export function uniformFrom(seed) {
  let state = seed;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

/** Mean 0 and standard deviation 1. */
export function noiseFrom(uniform) {
  return () => 2 * (uniform() + uniform() + uniform() - 1.5);
}

const SHAPES = [
  (u) => Math.sin(2 * Math.PI * u) + 0.5 * Math.cos(14 * Math.PI * u),
  (u) => 2 * Math.exp(-200 * (u - 0.4) ** 2),
  (u) => 3 * Math.abs(u - 0.3) + +(u > 0.7),
];

/** The points that tools/oracle/fitpack_splrep.py draws for these settings. */
export function problem({ seed, kind = 'weights', count = 80, shape = 0, noise = 0.1 }) {
  const uniform = uniformFrom(seed);
  const error = noiseFrom(uniform);
  const x = [0];
  while (x.length < count) {
    x.push(x.at(-1) + (kind === 'repeated x' && uniform() < 0.15 ? 0 : 1 + Math.floor(20 * uniform())));
  }
  const weights = x.map(() => (kind === 'plain' ? 1 : 0.5 + 1.5 * uniform()));
  const y = x.map((v, i) => SHAPES[shape](v / x.at(-1)) + (noise * error()) / weights[i]);
  const periodic = kind === 'periodic';
  if (periodic) y[count - 1] = y[0];
  return { x, y, options: { weights, periodic, domain: kind === 'wide domain' ? [-25, x.at(-1) + 40] : undefined } };
}

/** The residual by its definition. The last point of a periodic problem only closes it. */
export function residualOf(f, { x, y, options }) {
  const counted = options?.periodic ? x.slice(0, -1) : x;
  return counted.reduce((sum, v, i) => sum + ((options?.weights?.[i] ?? 1) * (y[i] - f.at(v))) ** 2, 0);
}

/** Well-mixed uniform and normal numbers for trials with neighbouring seeds. */
export function randomFrom(seed) {
  const uniform = uniformFrom(1 + ((seed * 2654435761 + 12345) % 2147483646));
  for (let skipped = 0; skipped < 3; skipped++) uniform();
  return { uniform, normal: () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform()) };
}

export const wave = (u) => Math.sin(2 * Math.PI * u);

/** Readings of `truth` on [0, 1], with noise of this size and lag-one correlation. */
export function readings(seed, { count = 200, truth = wave, noise = 0.1, correlation = 0, scattered = false }) {
  const random = randomFrom(seed);
  const x = new Float64Array(count).map((_, i) => (scattered ? random.uniform() : i / (count - 1))).sort();
  let error = random.normal();
  const y = x.map((u) => {
    error = correlation * error + Math.sqrt(1 - correlation ** 2) * random.normal();
    return truth(u) + noise * error;
  });
  return { x, y, truth, random };
}

/** The root mean square distance from the truth, at the points from `first` on. */
export function rmsError(f, { x, truth }, first = 0) {
  const used = x.subarray(first);
  return Math.sqrt(f.evaluate(used).reduce((sum, v, i) => sum + (v - truth(used[i])) ** 2, 0) / used.length);
}

export const seeds = (count) => Array.from({ length: count }, (_, seed) => seed);

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
