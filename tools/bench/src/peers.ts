import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Effort, type Measurement, medianAfterWarmUp, USUAL } from './measure';

const PYTHON_NAMES = { scipy: 'SciPy', numpy: 'NumPy', iapws: 'iapws' };
const SOURCES = fileURLToPath(new URL('../peers/', import.meta.url));

function attempt(command: string, args: string[]): string | undefined {
  try {
    return execFileSync(command, args, { encoding: 'utf8', stdio: 'pipe' }).trim();
  } catch {
    return undefined;
  }
}

/** A program that times one library. */
interface Peer {
  name: string;
  program: string;
}

function findPython(module: keyof typeof PYTHON_NAMES): Peer | undefined {
  const name = PYTHON_NAMES[module];
  for (const python of process.env.PYTHON ? [process.env.PYTHON] : ['/usr/bin/python3', 'python3']) {
    const version = attempt(python, ['-c', `import ${module}; print(${module}.__version__)`]);
    if (version) return { name: `${name} ${version}`, program: python };
  }
  console.log(`${name} is not installed, so it is left out. Install python3-${module}, or set PYTHON.`);
  return undefined;
}

function buildGsl(folder: string): Peer | undefined {
  const program = join(folder, 'gsl');
  const flags = attempt('gsl-config', ['--cflags', '--libs'])?.split(/\s+/);
  if (flags && attempt('cc', ['-O2', '-o', program, join(SOURCES, 'gsl.c'), ...flags]) !== undefined) {
    return { name: `GSL ${attempt('gsl-config', ['--version'])}`, program };
  }
  console.log('GSL is not installed, so it is left out. Install libgsl-dev and a C compiler.');
  return undefined;
}

/** The peers that run in their own process. They get their input, and leave their result, in a scratch folder. */
export class Peers {
  readonly folder: string;
  readonly #found = new Map<string, Peer | undefined>();

  constructor(folder: string) {
    this.folder = folder;
  }

  provide(files: Record<string, Float64Array | string>): void {
    for (const [name, contents] of Object.entries(files)) writeFileSync(join(this.folder, name), contents);
  }

  /** What the last peer computed. */
  result(): Float64Array {
    return new Float64Array(new Uint8Array(readFileSync(join(this.folder, 'result'))).buffer);
  }

  /** A task of `peers/gsl.c`: one measurement, or none if GSL is not installed. */
  gsl(task: string): Measurement[] {
    const peer = this.#find('gsl', () => buildGsl(this.folder));
    return this.#time(peer, [task, this.folder, `${USUAL.warmUps + USUAL.runs}`], USUAL);
  }

  /** A task of `peers/<suite>.py`: one measurement, or none if the module is not installed. */
  python(module: keyof typeof PYTHON_NAMES, suite: string, task: string, effort: Effort = USUAL): Measurement[] {
    const peer = this.#find(module, () => findPython(module));
    const counts = [`${effort.warmUps + effort.runs}`, `${effort.calls}`];
    return this.#time(peer, [join(SOURCES, `${suite}.py`), task, this.folder, ...counts], effort);
  }

  #find(key: string, search: () => Peer | undefined): Peer | undefined {
    if (!this.#found.has(key)) this.#found.set(key, search());
    return this.#found.get(key);
  }

  #time(peer: Peer | undefined, args: string[], effort: Effort): Measurement[] {
    if (!peer) return [];
    const env = { ...process.env, OPENBLAS_NUM_THREADS: '1', OMP_NUM_THREADS: '1' };
    const times = execFileSync(peer.program, args, { encoding: 'utf8', env }).trim().split('\n').map(Number);
    return [{ name: peer.name, milliseconds: medianAfterWarmUp(times, effort), result: this.result() }];
  }
}
