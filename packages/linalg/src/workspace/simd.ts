import { base64 } from './kernels.wasm';
import type { Kernels } from './plain';

/** Null where WebAssembly or its SIMD is missing or forbidden, so that a content security policy is tripped only once. */
let compiled: WebAssembly.Module | null | undefined;

function compile(): WebAssembly.Module | null {
  try {
    return new WebAssembly.Module(Uint8Array.from(atob(base64), (character) => character.charCodeAt(0)));
  } catch {
    return null;
  }
}

/** The SIMD kernels with a memory of their own, if they can be had. */
export function instantiate(): { kernels: Kernels; memory: WebAssembly.Memory } | undefined {
  if (compiled === undefined) compiled = compile();
  if (compiled === null) return undefined;
  try {
    const memory = new WebAssembly.Memory({ initial: 1 });
    return { kernels: new WebAssembly.Instance(compiled, { env: { memory } }).exports as Kernels, memory };
  } catch {
    // A memory reserves gigabytes of address space, which a process may be denied.
    compiled = null;
    return undefined;
  }
}
