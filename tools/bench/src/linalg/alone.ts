// Times one task of one library, in a process that holds no other. Usage: alone.js <library> <task> <folder>
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Matrix } from '@num/core';
import type { Contender, Task } from './contender';

const LIBRARIES: Record<string, () => Promise<{ contender: Contender }>> = {
  '@num/linalg': () => import('./ours'),
  'numpy-ts': () => import('./numpy-ts'),
  'ml-matrix': () => import('./ml-matrix'),
  mathjs: () => import('./mathjs'),
};

const [library, task, folder] = process.argv.slice(2);

function read(name: string): Matrix {
  const data = new Float64Array(new Uint8Array(readFileSync(join(folder, name))).buffer);
  return { rows: Math.sqrt(data.length), cols: Math.sqrt(data.length), data };
}

const { contender } = await LIBRARIES[library]();
const measurement = contender[task as Task]?.({ a: read('a'), b: read('b') })(library);
if (measurement) {
  writeFileSync(join(folder, 'result'), measurement.result);
  console.log(measurement.milliseconds, measurement.first);
}
