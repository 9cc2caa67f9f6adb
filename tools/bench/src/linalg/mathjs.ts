import * as mathjs from 'mathjs';
import { type Contender, taskOn } from './contender';

const task = taskOn((rows) => mathjs.matrix(rows, 'dense', 'number'));
const entries = (m: mathjs.Matrix): number[] => (m.toArray() as number[][]).flat();

export const contender: Contender = {
  multiply: task((a, b) => mathjs.multiply(a, b), entries),
  inverse: task((a) => mathjs.inv(a), entries),
  // Its `eigs` does not converge on these matrices, so it has no `eigen`.
  exponential: task((a) => mathjs.expm(a), entries),
  solve: task((a, _, column) => mathjs.lusolve(a, column), entries),
};
