import { tool } from '@num/config/tsup';

export default tool();
