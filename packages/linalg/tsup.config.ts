import { library } from '@num/config/tsup';
import type { Options } from 'tsup';
import { kernelModule } from './assembly/compile.js';

const esbuildPlugins: Options['esbuildPlugins'] = [
  {
    name: 'kernels',
    setup(build) {
      build.onResolve({ filter: /\/kernels\.wasm$/ }, () => ({ path: 'kernels.wasm', namespace: 'kernels' }));
      build.onLoad({ filter: /./, namespace: 'kernels' }, async () => ({ contents: await kernelModule() }));
    },
  },
];

export default { ...library(), esbuildPlugins };
