/**
 * Chooses SOR's factor while it runs. It starts as Gauss-Seidel, and once that shrinks the residual at a steady rate ρ it
 * takes 2 / (1 + √(1 - ρ)), the best factor for the matrices of finite differences (Young 1954). On other matrices that
 * factor can do harm, so it is given up if the residual falls far behind what Gauss-Seidel promised.
 */
export class AdaptiveRelaxation {
  factor = 1;
  #stage: 'measuring' | 'relaxing' | 'given-up' = 'measuring';
  #residual = Infinity;
  #rate = 0;
  #steadySweeps = 0;

  /** Takes the largest residual of a sweep. */
  observe(residual: number): void {
    if (this.#stage === 'measuring') this.#measure(residual);
    else if (this.#stage === 'relaxing') {
      this.#residual *= this.#rate;
      if (residual <= 1000 * this.#residual) return;
      this.factor = 1;
      this.#stage = 'given-up';
    }
  }

  #measure(residual: number): void {
    const rate = residual / this.#residual;
    this.#steadySweeps = Math.abs(rate - this.#rate) < 0.01 * (1 - rate) ? this.#steadySweeps + 1 : 0;
    this.#residual = residual;
    this.#rate = rate;
    if (this.#steadySweeps < 3) return;
    this.factor = 2 / (1 + Math.sqrt(1 - rate));
    this.#stage = 'relaxing';
  }
}
