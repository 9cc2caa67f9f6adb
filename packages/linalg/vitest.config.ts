import shared from '@num/config/vitest';

// These tests mock kernels, and load the package with and without WebAssembly.
export default { ...shared, test: { ...shared.test, isolate: true } };
