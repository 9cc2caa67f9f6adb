import { NumError } from '@num/core';
import { useHeap } from '../kernels/primitives';
import type { Layout } from './layout';
import { type CommonKernels, instantiate, type KernelModule } from './simd';

/** In entries of eight bytes. */
enum Size {
  Page = 8192,
  /** 64 MiB. A larger arena is left to the garbage collector between tasks. */
  Kept = 8_388_608,
  /** Just under the 4 GiB that WebAssembly can address. */
  Limit = 536_000_000,
}

/** What a job works with. */
export interface Workspace<K> {
  heap: Float64Array;
  kernels: K;
  /** How far after its real part every imaginary part lies; 0 if the job is real. */
  im: number;
}

/** Working memory, and the kernels that have been bound to it. */
class Arena {
  heap: Float64Array = new Float64Array(0);
  /** Names what the last job left in the heap, if a later one can use it. */
  owner: symbol | undefined;
  readonly #wantsSimd: boolean;
  readonly #kernels = new Map<object, CommonKernels>();
  #memory: WebAssembly.Memory | undefined;

  constructor(wantsSimd: boolean) {
    this.#wantsSimd = wantsSimd;
    this.owner = undefined;
  }

  kernelsOf<K extends CommonKernels>(module: KernelModule<K>): K {
    let kernels = this.#kernels.get(module);
    if (!kernels) {
      const simd = this.#wantsSimd ? instantiate(module, this.#memory) : undefined;
      this.#memory ??= simd?.memory;
      kernels = simd?.kernels ?? module.plain;
      this.#kernels.set(module, kernels);
    }
    return kernels as K;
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

let small: Arena | undefined;
let usual: Arena | undefined;
let large: WeakRef<Arena> | undefined;

function choose(isSmall: boolean, size: number): Arena {
  if (size > Size.Limit) throw tooLarge(size, `the limit is ${Size.Limit / 125_000} MB`);
  if (size > Size.Kept) {
    const arena = large?.deref() ?? new Arena(true);
    large = new WeakRef(arena);
    return arena;
  }
  if (isSmall && size <= Size.Page) {
    small ??= new Arena(false);
    return small;
  }
  usual ??= new Arena(true);
  return usual;
}

/**
 * Runs a job in memory that later jobs will reuse, so jobs must not nest. A job that names an `owner` is told whether the
 * heap is still as that owner's last job left it.
 */
export function withWorkspace<K extends CommonKernels, T>(
  module: KernelModule<K>,
  layout: Layout,
  job: (workspace: Workspace<K>, isAsLeft: boolean) => T,
  owner?: symbol,
): T {
  const entries = layout.isComplex ? 2 * layout.size : layout.size;
  const size = entries + layout.packing;
  const arena = choose(layout.isSmall, size);
  const kernels = arena.kernelsOf(module);
  arena.reserve(size);
  const { heap } = arena;
  const isAsLeft = owner !== undefined && arena.owner === owner;
  arena.owner = owner;
  if (kernels === module.plain) useHeap(heap);
  const im = layout.isComplex ? layout.size : 0;
  kernels.useImaginaryOffset(im);
  kernels.usePackingArea(entries);
  try {
    return job({ heap, kernels, im }, isAsLeft);
  } finally {
    if (size > Size.Kept) useHeap(new Float64Array(0));
  }
}
