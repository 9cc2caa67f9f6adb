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
