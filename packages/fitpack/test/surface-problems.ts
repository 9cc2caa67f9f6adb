/** Uniform numbers in [0, 1), as in tools/oracle/fitpack_surfaces.py. */
export function generator(seed) {
  let state = seed * 7919 + 1;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

export function seededGrid(seed) {
  const random = generator(seed);
  random();
  const [x, y] = [0, 1].map(() => {
    let position = 0;
    return Array.from({ length: 8 + Math.floor(40 * random()) }, () => {
      position += 0.2 + random();
      return position;
    });
  });
  const degree = [0, 1].map(() => 1 + Math.floor(5 * random()));
  const [a, b, noise] = [1 + 9 * random(), 1 + 9 * random(), 0.01 + 0.2 * random()];
  const shape = (u, v) => Math.sin((a * u) / x.at(-1)) * Math.cos((b * v) / y.at(-1) + u / x.at(-1));
  const z = x.map((u) => y.map((v) => shape(u, v) + noise * (random() - 0.5)));
  return { x, y, z, degree, smoothing: ((x.length * y.length * noise ** 2) / 12) * (0.6 + random()), shape, noise };
}

export const hills = (u, v) => Math.sin(5 * u) * Math.cos(3 * v + u);

/** Points of the unit square where `keep` holds, with uniform noise of standard deviation `noise`. */
export function seededPoints(seed, count, { shape = hills, noise = 0.05, keep = () => true } = {}) {
  const random = generator(seed);
  const places = Array.from({ length: count }, () => [random(), random()]).filter((place) => keep(...place));
  const truth = places.map((place) => shape(...place));
  const z = truth.map((value) => value + noise * Math.sqrt(12) * (random() - 0.5));
  return { x: places.map(([u]) => u), y: places.map(([, v]) => v), z, truth };
}

export const rms = (values, expected) =>
  Math.sqrt(expected.reduce((total, value, i) => total + (values[i] - value) ** 2, 0) / expected.length);
