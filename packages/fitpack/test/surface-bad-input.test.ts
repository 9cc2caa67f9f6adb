import { testBadInput } from '@num/config/bad-input';
import { smoothingGrid, smoothingScattered, surfaceFromJSON } from '../src/index';
import { seededPoints } from './surface-problems';

const x = [-1, 0, 1.5, 2, 4];
const z = x.map((u, i) => x.map((v, j) => u * v + Math.sin(i * i + j)));
const points = seededPoints(1, 12);
const scattered = [points.x, points.y, points.z];
const outside = 'extrapolate';

const methods = {
  at: { args: (f) => f.domain.map(([first, last]) => first + (last - first) / 3), nan: [0, 1] },
  evaluate: { args: (f) => [...f.domain, new Float64Array(2)], nan: [0, 1], writes: [2] },
  grid: { args: (f) => f.domain, nan: [0, 1] },
  derivative: { args: [1, 1], methods: () => methods },
  integral: { args: (f) => f.domain, nan: [0, 1] },
  toJSON: [],
  valueAt: null,
  fillGrid: null,
};
const call = (...args) => ({ args, methods, effort: 0.3 });

testBadInput(
  { smoothingGrid, smoothingScattered, surfaceFromJSON },
  {
    smoothingGrid: call(x, x, z, { degree: [2, 3], outside }),
    'smoothingGrid, to a residual': call(x, x, z, { smoothing: 1, degree: 1 }),
    'smoothingGrid, with a gap': call(x, x, z.with(0, [1, NaN, 0, 2, 1]), {
      smoothing: { lambda: [1, 2] },
      nan: 'omit',
    }),
    smoothingScattered: call(...scattered, { degree: 1, sigma: 2 }),
    'smoothingScattered, to a residual': call(...scattered, { smoothing: 0.5, weights: points.x.map((u) => 1 + u) }),
    'smoothingScattered, on knots': call(...scattered, { knots: [[0.5], [0.5]], degree: 2, outside }),
    surfaceFromJSON: call(smoothingGrid(x, x, z).toJSON()),
  },
);
