/** What every module of kernels exports. */
export interface CommonKernels {
  useImaginaryOffset(offset: number): void;
  usePackingArea(start: number): void;
}

/** Kernels that are bundled and compiled together, so that a program carries only the groups that it calls. */
export interface KernelModule<K extends CommonKernels> {
  /** Listed by name, since a namespace object would stay in the bundle of an app that needs no kernel. */
  plain: K;
  base64: string;
  compiled?: WebAssembly.Module;
}

/** Set once WebAssembly or its SIMD proves missing or forbidden, so that a content security policy is tripped only once. */
let isForbidden = false;

/** The SIMD form of a module, in `memory` or else in a new one, if it can be had. */
export function instantiate<K extends CommonKernels>(
  module: KernelModule<K>,
  memory?: WebAssembly.Memory,
): { kernels: K; memory: WebAssembly.Memory } | undefined {
  if (isForbidden) return undefined;
  try {
    module.compiled ??= new WebAssembly.Module(Uint8Array.from(atob(module.base64), (byte) => byte.charCodeAt(0)));
    // A memory reserves gigabytes of address space, which a process may be denied.
    const env = { memory: memory ?? new WebAssembly.Memory({ initial: 1 }) };
    return { kernels: new WebAssembly.Instance(module.compiled, { env }).exports as unknown as K, ...env };
  } catch {
    isForbidden = true;
    return undefined;
  }
}
