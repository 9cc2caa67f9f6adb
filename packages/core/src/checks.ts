/** Argument checks for packages built on @num/core. Each throws a NumError that names the argument. */

export {
  checkChoice,
  checkFinite,
  checkInteger,
  checkLength,
  checkNumber,
  checkOptions,
  checkOutput,
  checkSameLength,
  checkSize,
  describeValue,
  finiteVector,
  invalidArgument,
  numberVector,
} from './arguments';
export { type ArrayParts, checkArray } from './array-parts';
