import { kernelPlugin } from '@num/config/kernels';
import { library } from '@num/config/tsup';

export default { ...library(), esbuildPlugins: [kernelPlugin] };
