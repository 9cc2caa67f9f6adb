import { testBadInput } from '@num/config/bad-input';
import { nambuMatrix, Propagator, pauliMatrix } from '../src/index';

const spin = (x) => ({ rows: 2, cols: 2, re: Float64Array.of(0.1, x, -x, 0), im: Float64Array.of(x, 0.2, 0, -0.3) });
const h = [1, 0.5, 0, -0.25, 0.5, 0, 0.125, 0];
const distribution = { h, dh: h, d2h: h };
const state = { g: spin(0.4), gt: spin(-0.2), dg: spin(1), dgt: spin(2), d2g: spin(3), d2gt: spin(4), ...distribution };
const sample = Propagator.riccati(state);

const each = (names, call) => Object.fromEntries(names.split(' ').map((name) => [name, call]));
const methods = {
  ...each('parameters normalizers pack toJSON retarded advanced distribution keldysh', []),
  ...each('retardedLaplacian advancedLaplacian accumulation correlation density', []),
  ...each('dissipation dissipationGradient condensate condensateGradient', []),
  ...each('retardedGradient advancedGradient distributionGradient keldyshGradient', [nambuMatrix(6)]),
  ...each('supercurrent lossyCurrent selfEnergy1 selfEnergy2', [nambuMatrix(2)]),
  withDistribution: { args: [distribution], methods: () => methods },
};
const makes = (...args) => ({ args, methods, effort: 0.2 });
const statics = Object.getOwnPropertyNames(Propagator).filter((name) => typeof Propagator[name] === 'function');

testBadInput(
  { nambuMatrix, pauliMatrix, ...Object.fromEntries(statics.map((name) => [name, Propagator[name]])) },
  {
    nambuMatrix: [6],
    pauliMatrix: [2],
    vacuum: makes(),
    bcs: makes({ re: 0.5, im: 0.01 }, { re: 0.6, im: 0.8 }),
    'bcs, of real numbers': makes(2, 1),
    riccati: makes(state),
    unpack: makes(sample.pack()),
    fromJSON: makes(sample.toJSON()),
    'fromJSON, of text': makes(JSON.stringify(sample)),
  },
);
