import { kernelPlugin } from '@num/config/kernels';
import { library } from '@num/config/tsup';

// The shims give CommonJS the `import.meta.url` by which an entry finds the worker.
export default { ...library(), shims: true, esbuildPlugins: [kernelPlugin] };
