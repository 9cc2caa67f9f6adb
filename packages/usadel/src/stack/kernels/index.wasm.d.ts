/** index.ts as WebAssembly. The build and the tests supply this module, through tools/config/kernels.js. */
export const base64: string;
