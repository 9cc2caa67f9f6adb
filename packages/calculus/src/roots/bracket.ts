import { NumError, type Position } from '@num/core';
import { checkFinite, checkFunction, checkPosition, noConvergence } from '@num/core/checks';
import { type Point, type RealFunction, spacingAt, trialValueAt, valueAt } from '../arguments';
import { allowedError, type RootLimits } from './root-options';
import { resolveZeroEnd } from './zero-end';

/** One end of a bracket. It remembers for how many moves, and from what value, |f| has been rising. */
interface End extends Point {
  rises: number;
  valley: number;
}

function definedAt(f: RealFunction, x: number): number {
  const value = valueAt(f, x);
  if (Number.isNaN(value))
    throw new NumError('invalid-input', `f(${x}) is NaN, but f must be defined on the whole bracket`);
  return value;
}

/** Rounding makes exp(x) - 1 and x³ vanish on a whole stretch around 0. The root is then 0 itself. */
export function preferZero(f: RealFunction, root: number, scale: number): number {
  const isTiny = root !== 0 && Math.abs(root) < 2 ** -20 * Math.abs(scale);
  return isTiny && trialValueAt(f, root / 2) === 0 && trialValueAt(f, 0) === 0 ? 0 : root;
}

/** Two points at which f has opposite signs, or is 0. */
export class Bracket {
  /** The end with the smaller |f|. */
  best: End;
  other: End;
  readonly #f: RealFunction;
  readonly #firstHalfWidth: number;
  readonly #holdsZero: boolean;
  #peak: number;

  static between(f: RealFunction, from: Position, to: Position): Bracket {
    checkFunction('f', f);
    const a = checkFinite('a', checkPosition('a', from));
    const b = checkFinite('b', checkPosition('b', to));
    const [atA, atB] = [definedAt(f, a), definedAt(f, b)];
    if (Math.sign(atA) * Math.sign(atB) > 0) {
      throw new NumError(
        'invalid-input',
        `f must change sign between a and b, but f(${a}) = ${atA} and f(${b}) = ${atB}`,
      );
    }
    const ends: [Point, Point] = [
      { x: a, value: atA },
      { x: b, value: atB },
    ];
    const [p, q] = atA === 0 || atB === 0 ? resolveZeroEnd(f, ...ends) : ends;
    return new Bracket(f, p, q);
  }

  constructor(f: RealFunction, p: Point, q: Point) {
    const end = ({ x, value }: Point): End => ({ x, value, rises: 0, valley: Math.abs(value) });
    const isInOrder = Math.abs(p.value) <= Math.abs(q.value);
    this.#f = f;
    this.best = end(isInOrder ? p : q);
    this.other = end(isInOrder ? q : p);
    this.#firstHalfWidth = this.halfWidth;
    this.#holdsZero = this.contains(0);
    this.#peak = Math.abs(this.other.value);
  }

  get halfWidth(): number {
    return Math.abs(this.other.x / 2 - this.best.x / 2);
  }

  /**
   * The midpoint, until the bracket has closed in on 0 for a while. From then on the exponent is searched, so that a
   * root at 0 or 1e-200 takes tens of steps and not a thousand.
   */
  get middle(): number {
    const [p, q] = [this.best.x, this.other.x];
    const [near, far] = [Math.min(Math.abs(p), Math.abs(q)), Math.max(Math.abs(p), Math.abs(q))];
    const depth = far / this.#firstHalfWidth;
    if (Math.sign(p) * Math.sign(q) < 0) return depth < 2 ** -6 ? 0 : p / 2 + q / 2;
    if (far < 4 * near || depth > 2 ** -4) return p + (q - p) / 2;
    const geometric = Math.sqrt(Math.max(near, Number.MIN_VALUE)) * Math.sqrt(far);
    return Math.sign(p + q) * Math.max(geometric, far * Math.sqrt(depth));
  }

  contains(x: number): boolean {
    return x > Math.min(this.best.x, this.other.x) && x < Math.max(this.best.x, this.other.x);
  }

  /** Narrows the bracket to the root by trying the points that `propose` gives. A point outside means the middle. */
  close(propose: (leastStep: number) => number, limits: RootLimits): number {
    const { maxIterations } = limits;
    for (let iteration = 0; this.best.value !== 0; iteration++) {
      const allowed = allowedError(limits, this.best.x);
      // While |f| rises this may be a pole, which only a closer look can tell.
      const isFalling = iteration > 1 && this.best.rises + this.other.rises === 0;
      if (isFalling && 2 * this.halfWidth <= allowed) break;
      let x = propose(Math.max(isFalling ? allowed / 2 : 0, 0.75 * spacingAt(this.best.x)));
      if (!this.contains(x)) x = this.middle;
      if (!this.contains(x)) break;
      if (iteration === maxIterations) {
        throw noConvergence(
          `the root lies between ${this.best.x} and ${this.other.x}; raise maxIterations from ${maxIterations} or tolerance`,
          this.best.x,
        );
      }
      this.#move(x, definedAt(this.#f, x));
    }
    if (this.best.value !== 0 && (this.#isPole(this.best) || this.#isPole(this.other))) {
      throw noConvergence(
        `f changes sign at x = ${this.best.x} through a pole, not a root; choose another interval`,
        this.best.x,
      );
    }
    return this.#holdsZero ? preferZero(this.#f, this.best.x, this.#firstHalfWidth) : this.best.x;
  }

  #move(x: number, value: number): void {
    const replacesBest = value < 0 === this.best.value < 0;
    const old = replacesBest ? this.best : this.other;
    const kept = replacesBest ? this.other : this.best;
    const size = Math.abs(value);
    // A tie is no fall: beside a pole, neighbouring x can round to one value.
    const isRising = size > Math.abs(old.value) || (size === Math.abs(old.value) && old.rises > 0);
    const moved = { x, value, rises: isRising ? old.rises + 1 : 0, valley: isRising ? old.valley : size };
    this.#peak = Math.max(this.#peak, size);
    const isBest = size <= Math.abs(kept.value);
    this.best = isBest ? moved : kept;
    this.other = isBest ? kept : moved;
  }

  /** Rounding noise at a root can rise for a few moves too, but not far, and it stays well below the rest of f. */
  #isPole({ value, rises, valley }: End): boolean {
    const size = Math.abs(value);
    return (
      size === Infinity ||
      (rises >= 3 && size > 1e6 * valley) ||
      (rises >= 8 && size > 4 * valley && size > 1e-6 * this.#peak)
    );
  }
}
