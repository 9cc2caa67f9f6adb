import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Measurement, medianAfterWarmUp, RUNS, WARM_UPS } from './measure';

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
  command: string[];
}

function findPython(module: string, name: string): Peer | undefined {
  for (const python of process.env.PYTHON ? [process.env.PYTHON] : ['/usr/bin/python3', 'python3']) {
    const version = attempt(python, ['-c', `import ${module}; print(${module}.__version__)`]);
    if (version) return { name: `${name} ${version}`, command: [python, join(SOURCES, 'peer.py')] };
  }
  console.log(`${name} is not installed, so it is left out. Install python3-${module}, or set PYTHON.`);
  return undefined;
}

function buildGsl(folder: string): Peer | undefined {
  const program = join(folder, 'gsl');
  const flags = attempt('gsl-config', ['--cflags', '--libs'])?.split(/\s+/);
  if (flags && attempt('cc', ['-O2', '-o', program, join(SOURCES, 'gsl.c'), ...flags]) !== undefined) {
    return { name: `GSL ${attempt('gsl-config', ['--version'])}`, command: [program] };
  }
  console.log('GSL is not installed, so it is left out. Install libgsl-dev and a C compiler.');
  return undefined;
}

/** The peers that run in their own process. They get their input, and leave their result, in a scratch folder. */
export class Peers {
  readonly folder: string;
  readonly #found: Record<'gsl' | 'scipy' | 'numpy', Peer | undefined>;

  constructor(folder: string) {
    this.folder = folder;
    this.#found = { gsl: buildGsl(folder), scipy: findPython('scipy', 'SciPy'), numpy: findPython('numpy', 'NumPy') };
  }

  provide(files: Record<string, Float64Array | string>): void {
    for (const [name, contents] of Object.entries(files)) writeFileSync(join(this.folder, name), contents);
  }

  /** One measurement, or none if the peer is not installed. */
  measure(which: 'gsl' | 'scipy' | 'numpy', task: string): Measurement[] {
    const peer = this.#found[which];
    if (!peer) return [];
    const [program, ...args] = peer.command;
    const output = execFileSync(program, [...args, task, this.folder, `${WARM_UPS + RUNS}`], { encoding: 'utf8' });
    const result = new Float64Array(new Uint8Array(readFileSync(join(this.folder, 'result'))).buffer);
    return [{ name: peer.name, milliseconds: medianAfterWarmUp(output.trim().split('\n').map(Number)), result }];
  }
}
