import { BLOCK_ROWS } from './streaming-qr';

/** A design matrix with entries of about 1 at most, which is read a block of rows at a time. */
export interface Design {
  columns: number;
  /** Whether a constant is known to be among the columns. If not, the solver finds out whether they span one. */
  hasConstant: boolean;
  /** Writes the rows of the block. What rounding leaves out of the entries goes to `low`, if that is given. */
  load(block: Block, low?: Float64Array): void;
  /** The message for a column that those before it can stand in for. */
  explainDependence(column: number): string;
}

/** Rows `start` to `start + count` of a matrix. Column j begins at `values[j * stride]`. */
export class Block {
  readonly values: Float64Array;
  readonly stride: number;
  start = 0;
  count = 0;
  readonly #rows: number;

  constructor(rows: number, columns: number) {
    this.#rows = rows;
    this.stride = Math.min(rows, BLOCK_ROWS);
    this.values = new Float64Array(this.stride * columns);
  }

  /** Moves to the next rows. After the last it returns false, and is ready for another pass. */
  advance(): boolean {
    this.start += this.count;
    this.count = Math.min(this.stride, this.#rows - this.start);
    if (this.count === 0) this.start = 0;
    return this.count > 0;
  }
}
