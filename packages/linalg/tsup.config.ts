import { library } from '@num/config/tsup';
import { kernelPlugin } from './assembly/compile.js';

export default { ...library(), esbuildPlugins: [kernelPlugin] };
