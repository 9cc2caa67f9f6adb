import type { Limits } from '../arguments';
import { firstPanels, TAIL_START } from './first-panels';
import { Integrand } from './integrand';
import type { Interval } from './interval';
import { resolvesOctave } from './panel';
import { Refinement } from './refinement';
import type { Total } from './rule';

// The first nodes of a tail reach a million times its scale, where a formula such as log(1 + 1 / x²) has lost most of its
// digits. Under x = 1 / u they reach 500 times its scale, and a tail that falls like a whole power is still smooth.

/** A tail like 1 / x² drowns in rounding at x = 1e8, so a sum that has followed it there is off by a few times 1e-8. */
const LOST_TO_ROUNDING = 1e-7;
/** Trouble within this many scales lies among the folded nodes too, so folding cannot help. */
const NOISY_BEYOND = 500;
/** One panel gets this close on a folded tail that is smooth, and not on one that oscillates. */
const SMOOTH = 1e-3;

/** A tail that starts at `scale` from its `origin`, with the sign of its direction, lies folded between 1 and 2 scales. */
interface Fold {
  origin: number;
  scale: number;
}

function foldOf({ start, end }: Interval): Fold {
  return { origin: start, scale: (end - start) / TAIL_START };
}

function folded(f: Integrand, folds: Fold[]): Integrand {
  return new Integrand((z) => {
    const fold = folds.find(({ origin, scale }) => (z - origin) / scale > 1);
    const u = fold ? 2 - (z - fold.origin) / fold.scale : 1;
    const values = f.probe(fold ? fold.origin + fold.scale / u : z) ?? new Array<number>(f.size).fill(NaN);
    return values.map((value) => value / u / u);
  });
}

/** The integral between points of which one or two are infinite, after `plain` has stalled. Undefined if this fails too. */
export function integrateFolded(
  f: Integrand,
  points: number[],
  plain: Refinement,
  { tolerance, maxIterations }: Limits,
): Total[] | undefined {
  const folds = plain.firstTails.map(foldOf);
  const ends = folds.flatMap(({ origin, scale }) => [origin + scale, origin + 2 * scale]);
  const finitePoints = [...points.filter(Number.isFinite), ...ends].sort((p, q) => p - q);
  const g = folded(f, folds);
  const isTroubleFar = folds.some(({ origin, scale }) => (plain.trouble.x - origin) / scale > NOISY_BEYOND);
  if (!isTroubleFar || !folds.every(({ origin, scale }) => resolvesOctave(g, origin, scale, SMOOTH))) return undefined;
  const refinement = new Refinement(g, tolerance, plain.floors);
  refinement.start(firstPanels(g, finitePoints, maxIterations));
  return refinement.refine(maxIterations) && plain.allows(refinement.best, LOST_TO_ROUNDING)
    ? refinement.best
    : undefined;
}
