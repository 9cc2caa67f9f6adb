import { type Operand, rightHandSide } from '../operand';
import type { Like, MatrixOrVector, ScalarOf } from '../types';
import { type SquareKernels, squareModule } from '../workspace/square';
import { type Workspace, withWorkspace } from '../workspace/workspace';
import { type ConditionOptions, conditionOf, type Norms, normsOf, wantsEquilibrated } from './condition-estimate';
import { determinantOf, type LogDeterminant, logDeterminantOf } from './determinant';
import { solveWith } from './solve';
import { Factors, SquareLayout } from './working-factors';

/** A factored matrix. Each method gives what the function of that name would, without factoring again. */
export interface Factorization<A> {
  /** O(n²) for each right-hand side. */
  solve<B extends MatrixOrVector>(b: B): Like<B, A>;
  inverse(): Like<A>;
  determinant(): ScalarOf<A>;
  logDeterminant(): LogDeterminant<A>;
  conditionEstimate(options?: ConditionOptions): number;
}

/** Factors that were copied out of the workspace, and go back in when they are needed. */
export class SavedFactors<A> implements Factorization<A> {
  /** The start of the heap: the real parts, and the imaginary ones if there are any. */
  readonly #parts: Float64Array[];
  readonly #shape: Operand;
  readonly #norms: Norms;
  readonly #condition: number;
  #owner = Symbol();
  #lastSize = 0;

  constructor(factors: Factors, a: Operand) {
    const { scratch, isComplex, size } = factors.layout;
    this.#parts = (isComplex ? [0, size] : [0]).map((start) => factors.heap.slice(start, start + scratch));
    this.#shape = { ...a, re: new Float64Array(0), im: undefined };
    this.#norms = normsOf(factors, a);
    this.#condition = factors.condition;
  }

  solve<B extends MatrixOrVector>(b: B): Like<B, A> {
    const sides = rightHandSide(this.#shape, b);
    return this.restore(sides.cols, (factors) => solveWith(factors, sides));
  }

  inverse(): Like<A> {
    return this.restore(this.size, (factors) => factors.inverse());
  }

  determinant(): ScalarOf<A> {
    return this.restore(1, determinantOf<A>);
  }

  logDeterminant(): LogDeterminant<A> {
    return this.restore(1, logDeterminantOf<A>);
  }

  conditionEstimate(options: ConditionOptions = {}): number {
    const isEquilibrated = wantsEquilibrated(options);
    return this.restore(1, (factors) => conditionOf(factors, this.#norms, isEquilibrated));
  }

  protected get size(): number {
    return this.#shape.rows;
  }

  protected restore<T>(cols: number, use: (factors: Factors) => T): T {
    const layout = new SquareLayout(this.size, cols, this.#parts.length === 2);
    // Another layout has the imaginary parts elsewhere, and may be in another workspace.
    if (layout.size !== this.#lastSize) this.#owner = Symbol();
    this.#lastSize = layout.size;
    const job = (workspace: Workspace<SquareKernels>, isAsLeft: boolean): T => {
      if (!isAsLeft) for (const [k, part] of this.#parts.entries()) workspace.heap.set(part, k * layout.size);
      const factors = new Factors(layout, workspace);
      factors.condition = this.#condition;
      return use(factors);
    };
    return withWorkspace(squareModule, layout, job, this.#owner);
  }
}
