import { NumError } from '@num/core';
import { useHeap } from '../kernels/primitives';
import type { Layout } from './layout';
import { type Kernels, plainKernels } from './plain';
import { instantiate } from './simd';

/** In entries of eight bytes. */
enum Size {
  Page = 8192,
  /** 64 MiB. A larger workspace is left to the garbage collector between tasks. */
  Kept = 8_388_608,
  /** Just under the 4 GiB that WebAssembly can address. */
  Limit = 536_000_000,
}

/** Working memory, and the kernels that act on it. */
export class Workspace {
  heap: Float64Array = new Float64Array(0);
  readonly kernels: Kernels;
  /** Names what the last job left in the heap, if a later one can use it. */
  owner: symbol | undefined;
  readonly #memory: WebAssembly.Memory | undefined;

  constructor(wantsSimd: boolean) {
    const simd = wantsSimd ? instantiate() : undefined;
    this.kernels = simd?.kernels ?? plainKernels;
    this.#memory = simd?.memory;
    this.owner = undefined;
  }

  /** Grows the heap to `size` entries if it is smaller, and keeps its contents. */
  reserve(size: number): void {
    if (size <= this.heap.length) return;
    try {
      if (this.#memory) {
        this.#memory.grow(Math.ceil((size - this.#memory.buffer.byteLength / 8) / Size.Page));
        this.heap = new Float64Array(this.#memory.buffer);
      } else {
        const grown = new Float64Array(size);
        grown.set(this.heap);
        this.heap = grown;
      }
    } catch (cause) {
      throw tooLarge(size, 'that much could not be allocated', cause);
    }
  }
}

function tooLarge(size: number, reason: string, cause?: unknown): NumError {
  const message = `the job needs ${Math.ceil(size / 125_000)} MB of working memory, but ${reason}`;
  return new NumError('limit', message, cause ? { cause } : undefined);
}

let small: Workspace | undefined;
let usual: Workspace | undefined;
let large: WeakRef<Workspace> | undefined;

function choose(isSmall: boolean, size: number): Workspace {
  if (size > Size.Limit) throw tooLarge(size, `the limit is ${Size.Limit / 125_000} MB`);
  if (size > Size.Kept) {
    const workspace = large?.deref() ?? new Workspace(true);
    large = new WeakRef(workspace);
    return workspace;
  }
  if (isSmall && size <= Size.Page) {
    small ??= new Workspace(false);
    return small;
  }
  usual ??= new Workspace(true);
  return usual;
}

/**
 * Runs a job in memory that later jobs will reuse, so jobs must not nest. `formerOwner` is what the job before it left
 * there.
 */
export function withWorkspace<T>(layout: Layout, job: (workspace: Workspace, formerOwner?: symbol) => T): T {
  const entries = layout.isComplex ? 2 * layout.size : layout.size;
  const size = entries + layout.packing;
  const workspace = choose(layout.isSmall, size);
  workspace.reserve(size);
  const { kernels, owner } = workspace;
  workspace.owner = undefined;
  if (kernels === plainKernels) useHeap(workspace.heap);
  kernels.useImaginaryOffset(layout.isComplex ? layout.size : 0);
  kernels.usePackingArea(entries);
  try {
    return job(workspace, owner);
  } finally {
    if (size > Size.Kept) useHeap(new Float64Array(0));
  }
}
