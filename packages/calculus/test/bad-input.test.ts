import { testBadInput } from '@num/config/bad-input';
import * as calculus from '../src/index';

const x = [0, 1, 2.5, 4];
const y = [1, 3, 0, 2];
const f = (t) => t * t * t - 2;
const g = ([p, q]) => [Math.cos(q), p / 2];
const system = ([p, q]) => [p * p - q, p + q - 3];
const jacobian = ([p]) => ({ rows: 2, cols: 2, data: Float64Array.of(2 * p, -1, 1, 1) });
const limits = { tolerance: 1e-8, maxIterations: 200 };
const settings = { ...limits, memory: 3, relaxation: 0.5, scale: [1, 2] };

// A generator does its work only when it is read.
const fixedPointSteps = (...args) => [...calculus.fixedPointSteps(...args)];

testBadInput(
  { ...calculus, fixedPointSteps },
  {
    differentiate: [x, y],
    'differentiate, complex': [x, y.map((re) => ({ re, im: 1 }))],
    trapezoid: [x, y, { from: 0.5, to: 3 }],
    cumulativeTrapezoid: [x, { re: y, im: x }],
    trapezoidPoissonError: [x, y, { from: 0.5, to: 3 }],
    trapezoidError: [x, y, { from: 0.5, to: 3 }],
    integrateSamples: [x, y, 0.5, 3],
    derivative: [f, 1, limits],
    integrate: [f, 0, 2, { ...limits, absoluteTolerance: 1e-12, breakPoints: [1] }],
    'integrate, to infinity': [(t) => Math.exp(-t * t), 0, Infinity],
    'integrate, a vector': [(t) => [t, Math.sqrt(t)], 0, 2, { absoluteTolerance: [0, 1e-9] }],
    bisection: [f, 0, 2, limits],
    brent: [f, 0, 2, { ...limits, absoluteTolerance: 1e-9 }],
    newton: [f, 1, limits],
    'newton, with a slope': [f, 1, { derivative: (t) => 3 * t * t }],
    solveSystem: [system, [1, 1], { ...limits, scale: [1, 2], residualTolerance: 1e-9 }],
    'solveSystem, with a Jacobian': [system, [1, 1], { jacobian }],
    fixedPoint: [g, [1, 1], { ...settings, method: 'anderson' }],
    'fixedPoint, plain': [g, [1, 1], { method: 'plain', safeguard: () => undefined }],
    fixedPointSteps: [g, [1, 1], { ...settings, method: 'broyden' }],
  },
);
