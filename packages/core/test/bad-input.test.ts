import { holds, testBadInput } from '@num/config/bad-input';
import * as checks from '../src/checks';
import * as constants from '../src/constants';
import * as core from '../src/index';

const v = [1, -2, 4, 3];
const rows = [v, v];
const z = { re: 0.5, im: -2 };
const m = core.matrix(rows);
const c = core.complexMatrix(rows, rows);

/** Containers hold any number. */
const carries = (...args) => ({ args, nan: [0, 1, 2] });
/** Like `Math`, these follow IEEE 754 where an argument is not finite. */
const ieee = (...args) => ({ args, nan: (given) => holds(given, (x) => typeof x === 'number' && !Number.isFinite(x)) });
const each = (names, call) => Object.fromEntries(names.split(' ').map((name) => [`complex${name}`, call]));
const runningSum = { add: { args: [0], nan: (_, total) => Number.isNaN(total.value), methods: () => runningSum } };
// The names and bounds that a check takes come from a package's own code, so only the value is spoilt.
const namedChecks = {
  ...Object.fromEntries(Object.entries(checks).map(([name, check]) => [name, (value) => check('value', value)])),
  // These hand back what they were given, and leave its entries to the caller.
  checkArray: (array) => checks.checkArray('value', array).shape,
  checkOptions: (options) => Object.keys(checks.checkOptions(options, ['a'])),
  checkOutput: (out) => checks.checkOutput(out, 2),
  checkChoice: (value) => checks.checkChoice('value', value, ['a', 'b']),
  describeValue: checks.describeValue,
  invalidArgument: (value) => checks.invalidArgument('value', 'right', value).message,
  noConvergence: (estimate) => checks.noConvergence('missed', estimate).code,
  checkObject: (value) => Object.keys(checks.checkObject('value', value)),
  checkOutside: (value) => checks.checkOutside(value) ?? 'none',
  matrixIfRows: (value) => checks.checkArray('value', checks.matrixIfRows('value', value)).shape,
  nanOption: (options) => typeof checks.nanOption(options),
  readSamples: (x, y, nan) => checks.readSamples({ x, y }, { nan }),
  // These two take lengths that have been checked.
  checkSize: (values) => checks.checkSize('value', checks.checkLength('value', values), 4),
  checkSameLength: (values) => checks.checkSameLength('value', checks.checkLength('value', values), 'other', 4),
};

testBadInput(
  { ...core, ...constants, ...namedChecks },
  {
    matrix: carries(rows),
    complexMatrix: carries(rows, rows),
    complexVector: carries(v, v),
    ndArray: carries([2, 2], v),
    'ndArray, of zeros': [[2, 0, 3]],
    complexNdArray: carries([2, 2], v, v),
    toRows: carries(m),
    'toRows, complex': carries(c),
    getRow: carries(m, 1),
    getColumn: carries(c, 1),
    getEntry: carries(m, [1, 2]),
    'getEntry, complex': carries({ re: v, im: v }, 1),
    setEntry: { args: [m, [1, 2], 5], writes: [0] },
    'setEntry, complex': { args: [c, [1, 2], z], writes: [0] },
    complex: carries(1, 2),
    complexFromPolar: ieee(2, 1),
    ...each('Add Subtract Multiply Divide Pow', { ...ieee(z, z), effort: 5 }),
    ...each('Abs Arg Conjugate Exp Log Sqrt Sin Cos Tan Sinh Cosh Tanh Asin Acos Atan Asinh Acosh Atanh', ieee(z)),
    linspace: [0, 1, 5],
    logspace: [0, 1, 5, { base: 2 }],
    sum: [v],
    'sum, complex': [[z, z]],
    mean: [v],
    'mean, with gaps': [[1, NaN, 3], { nan: 'omit' }],
    'mean, complex': [{ re: v, im: v }],
    RunningSum: { args: [], methods: runningSum },
    // Its methods take no arguments.
    Timer: null,
    // It is an Error, and takes any message as one does.
    NumError: null,
    isNumError: [{ name: 'NumError', code: 'parse' }],
    isNoConvergence: [{ name: 'NumError', code: 'no-convergence', estimate: 1 }],
    codata: ['electron mass'],
    codataNames: { args: [], effort: 0.01 },
    checkArray: [c],
    checkChoice: ['a'],
    checkFinite: [1],
    checkFlag: [true],
    checkFunction: [Math.sin],
    checkInteger: [1],
    checkLength: [v],
    checkNumber: carries(1),
    checkOptions: [{ a: 1 }],
    checkOutput: carries(new Float64Array(2)),
    checkObject: [{ a: 1 }],
    checkOutside: ['clamp'],
    checkPosition: carries(1),
    gapOrNumber: { args: [1], nan: ([value]) => typeof value !== 'number' || Number.isNaN(value) },
    matrixIfRows: [rows],
    nanOption: [{ nan: 'omit' }],
    readSamples: [v, v, 'throw'],
    'readSamples, with gaps': [v, [1, NaN, 2, 3], 'omit'],
    // These take what other checks have passed.
    checkLimits: null,
    finiteSamples: null,
    overflowed: null,
    overlap: null,
    unaliased: null,
    withGaps: null,
    checkSameLength: [v],
    checkSize: [v],
    checkTolerance: [0.5],
    describeValue: [v],
    finiteVector: [v],
    invalidArgument: [v],
    noConvergence: [v],
    numberVector: carries(v),
  },
);
