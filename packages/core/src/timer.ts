interface Reading {
  wall: number;
  /** NaN where the runtime does not report it. */
  cpu: number;
}

interface Runtime {
  process?: { cpuUsage?(): { user: number; system: number } };
}

function now(): Reading {
  const usage = (globalThis as Runtime).process?.cpuUsage?.();
  return { wall: performance.now() / 1e3, cpu: usage ? (usage.user + usage.system) / 1e6 : NaN };
}

function formatSeconds(seconds: number): string {
  return seconds < 1 ? `${(seconds * 1e3).toFixed(1)} ms` : `${seconds.toFixed(3)} s`;
}

/**
 * A stopwatch. It runs from the moment it is made, and can be read while it runs.
 *
 * @example
 * const timer = new Timer();
 * linspace(0, 1, 1e6);
 * `${timer.stop()}`; // such as 'wall 7.8 ms, CPU 7.7 ms'
 */
export class Timer {
  #banked: Reading = { wall: 0, cpu: 0 };
  #since: Reading | undefined = now();

  /** Starts again from zero. */
  start(): this {
    this.#banked = { wall: 0, cpu: 0 };
    this.#since = now();
    return this;
  }

  /** Freezes the readings. */
  stop(): this {
    this.#banked = this.#elapsed();
    this.#since = undefined;
    return this;
  }

  /** Goes on from the readings at `stop`. */
  resume(): this {
    this.#since ??= now();
    return this;
  }

  get wallSeconds(): number {
    return this.#elapsed().wall;
  }

  /** User and system time of the whole process; undefined in browsers. */
  get cpuSeconds(): number | undefined {
    const { cpu } = this.#elapsed();
    return Number.isNaN(cpu) ? undefined : cpu;
  }

  toString(): string {
    const { wall, cpu } = this.#elapsed();
    return `wall ${formatSeconds(wall)}${Number.isNaN(cpu) ? '' : `, CPU ${formatSeconds(cpu)}`}`;
  }

  #elapsed(): Reading {
    if (!this.#since) return this.#banked;
    const { wall, cpu } = now();
    return { wall: this.#banked.wall + (wall - this.#since.wall), cpu: this.#banked.cpu + (cpu - this.#since.cpu) };
  }
}
