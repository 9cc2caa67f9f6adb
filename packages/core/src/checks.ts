/** Argument checks for packages built on @num/core. Each throws a NumError that names the argument. */

export {
  type Converter,
  checkChoice,
  checkFinite,
  checkFlag,
  checkFunction,
  checkInteger,
  checkLength,
  checkLimits,
  checkNumber,
  checkObject,
  checkOptions,
  checkOutput,
  checkOutside,
  checkPosition,
  checkSameLength,
  checkSize,
  checkTolerance,
  describeValue,
  finiteVector,
  invalidArgument,
  numberVector,
  overflowed,
  overlap,
  unaliased,
} from './arguments';
export { type ArrayParts, checkArray } from './array-parts';
export { matrixIfRows } from './arrays';
export { noConvergence } from './no-convergence';
export {
  finiteSamples,
  gapOrNumber,
  nanOption,
  readSamples,
  type SampleRules,
  type Samples,
  withGaps,
} from './samples';
