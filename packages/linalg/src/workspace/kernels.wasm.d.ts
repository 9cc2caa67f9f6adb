/** The kernels as WebAssembly. The build and the tests supply this module, through assembly/compile.js. */
export const base64: string;
