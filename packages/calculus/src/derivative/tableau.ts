const HIGHEST_ORDER = 7;

/** Richardson extrapolation to a step of 0 by Neville's scheme, which takes steps of any size. */
export class Tableau {
  readonly #power: number;
  #steps: number[] = [];
  /** Entry k is extrapolated from the last k + 1 steps. */
  values: number[] = [];
  /** How far each entry is from the two that it was made of (Ridders 1982). */
  errors: number[] = [];

  /** The error of what is added must be a series in step^power. */
  constructor(power: number) {
    this.#power = power;
  }

  add(step: number, value: number): void {
    const before = this.values;
    this.values = [value];
    this.errors = [Infinity];
    for (let k = 0; k < Math.min(before.length, HIGHEST_ORDER); k++) {
      const last = this.values[k];
      const next = last + (last - before[k]) / ((this.#steps[k] / step) ** this.#power - 1);
      this.values.push(next);
      this.errors.push(Math.abs(next - before[k]));
    }
    this.#steps = [step, ...this.#steps.slice(0, HIGHEST_ORDER)];
  }

  clear(): void {
    this.values = [];
  }
}
