/** The kernels of index.ts as WebAssembly. The build and the tests supply this module. */
export const base64: string;
