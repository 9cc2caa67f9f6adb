import { tool } from '@num/config/tsup';

export default tool('src/suites/*.ts', 'src/linalg/alone.ts');
