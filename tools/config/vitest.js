import { fileURLToPath } from 'node:url';
import { viteKernelPlugin } from './kernels.js';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

export default {
  plugins: [viteKernelPlugin],
  // Sibling packages resolve to their source, so one package can be tested with nothing built.
  resolve: {
    alias: [
      { find: '@num/config/bad-input', replacement: here('bad-input.js') },
      { find: /^@num\/(\w+)$/, replacement: `${here('../../packages')}/$1/src/index.ts` },
      { find: /^@num\/(\w+)\/(\w+)$/, replacement: `${here('../../packages')}/$1/src/$2.ts` },
    ],
  },
  test: {
    include: ['test/**/*.test.ts'],
    exclude: process.env.NUM_LONG ? [] : ['test/**/*.long.test.ts'],
    // Loading the source anew for each file would take a quarter of the run. A test that replaces modules must reset them.
    isolate: false,
    setupFiles: [here('test-setup.js')],
    testTimeout: process.env.NUM_LONG ? 300_000 : 60_000,
  },
};
