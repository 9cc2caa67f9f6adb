import { vi } from 'vitest';

/** A copy of the package that first needed its kernels while `webAssembly` stood for the global. */
export async function loadWith(webAssembly) {
  vi.resetModules();
  const linalg = await import('../src/index');
  vi.stubGlobal('WebAssembly', webAssembly);
  linalg.inverse(linalg.identity(20));
  vi.unstubAllGlobals();
  return linalg;
}

export const paths = [
  ['WebAssembly', await loadWith(WebAssembly)],
  ['plain JavaScript', await loadWith(undefined)],
];
