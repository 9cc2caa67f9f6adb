// A package's `prepack`: without it, one that has not been built would pack with no code and no complaint.
import { existsSync, readFileSync } from 'node:fs';

const filesIn = (target) => (typeof target === 'string' ? [target] : Object.values(target).flatMap(filesIn));
const { name, exports } = JSON.parse(readFileSync('package.json', 'utf8'));
const missing = filesIn(exports).find((file) => !existsSync(file));
if (missing) {
  console.error(`${name} has no ${missing}; run \`pnpm build\` first`);
  process.exit(1);
}
