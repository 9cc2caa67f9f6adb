import { NumError } from '@num/core';
import { useHeap } from './primitives';

/** A page of WebAssembly memory holds this many numbers. */
const PAGE = 8192;
/** 2 GB, beyond which an address would overflow the kernels' signed integers. */
const MAX_NUMBERS = 250_000_000;

function decode(base64: string): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/** Set where WebAssembly or its SIMD is missing or forbidden, so that a content security policy is tripped only once. */
let isPlain = false;

function unlessPlain<T>(create: () => T): T | undefined {
  try {
    return isPlain ? undefined : create();
  } catch {
    isPlain = true;
    return undefined;
  }
}

/** Working memory for kernels. Several modules may share one. */
export class Heap {
  /** It is replaced when the heap grows. */
  numbers: Float64Array = new Float64Array(0);
  readonly #memory = unlessPlain(() => new WebAssembly.Memory({ initial: 1 }));

  /** A module of kernels that act on this heap: from its WebAssembly if that can run, and otherwise its source. */
  link<Kernels>(base64: string, plain: Kernels): Kernels {
    const imports = { env: { memory: this.#memory as WebAssembly.Memory } };
    const instance = unlessPlain(() => new WebAssembly.Instance(new WebAssembly.Module(decode(base64)), imports));
    return instance ? (instance.exports as Kernels) : plain;
  }

  /** Makes room for `size` numbers, keeping the contents. Call it before kernels whenever another heap may have been used. */
  reserve(size: number): Float64Array {
    if (size > this.numbers.length) this.#grow(size);
    useHeap(this.numbers);
    return this.numbers;
  }

  #grow(size: number): void {
    const need = `the solver needs ${Math.ceil(size / 125_000)} MB of working memory`;
    if (size > MAX_NUMBERS) throw new NumError('limit', `${need}, but the limit is ${MAX_NUMBERS / 125_000} MB`);
    // Growing by half makes the total cost of growing linear.
    const pages = Math.ceil(Math.min(1.5 * size, MAX_NUMBERS) / PAGE);
    try {
      const old = this.numbers;
      this.#memory?.grow(pages - this.#memory.buffer.byteLength / (8 * PAGE));
      this.numbers = this.#memory ? new Float64Array(this.#memory.buffer) : new Float64Array(pages * PAGE);
      if (!this.#memory) this.numbers.set(old);
    } catch (cause) {
      throw new NumError('limit', `${need}, but that much could not be allocated`, { cause });
    }
  }
}
