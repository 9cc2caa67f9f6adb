import { Block } from '../kernels/sizes';

/** Hands out the places of a job's arrays in the heap. */
export class Layout {
  /** The entries handed out so far. A complex job has as many again, for the imaginary parts. */
  size = 0;
  /** The entries that its matrix products need. */
  packing = 0;
  readonly isComplex: boolean;
  /** Whether the job is too small to gain from WebAssembly. */
  readonly isSmall: boolean;

  constructor(rows: number, cols: number, isComplex = false) {
    this.isComplex = isComplex;
    this.isSmall = rows * cols <= 16;
  }

  take(count: number): number {
    const start = this.size;
    // Pairs of entries then stay within a cache line.
    this.size += count + (count % 2);
    return start;
  }

  /** Makes room for products whose right factor is at most `depth` x `cols`. */
  allowProducts(depth: number, cols: number): void {
    this.packing = 16 + Math.min(depth, Block.Packed) * Math.min(cols + 3, Block.Packed);
  }
}

/** The distance between rows. At a multiple of a large power of two, a column would crowd into a few cache sets. */
export function paddedStride(cols: number): number {
  return cols % 64 === 0 ? cols + 4 : cols + (cols % 2);
}
