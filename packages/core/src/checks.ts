/** Argument checks for packages built on @num/core. Each throws a NumError that names the argument. */

export {
  checkChoice,
  checkFinite,
  checkFlag,
  checkFunction,
  checkInteger,
  checkLength,
  checkNumber,
  checkOptions,
  checkOutput,
  checkSameLength,
  checkSize,
  checkTolerance,
  describeValue,
  finiteVector,
  invalidArgument,
  numberVector,
} from './arguments';
export { type ArrayParts, checkArray } from './array-parts';
export { noConvergence } from './no-convergence';
