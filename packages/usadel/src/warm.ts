import { KineticSolver } from './kinetic/solver';
import { networkOf } from './network';
import { Tracker } from './spectral/tracker';

let specimen: KineticSolver | undefined;

/**
 * V8 throws away the compiled code for a class when it collects the last instance, and the next call then runs several
 * times slower. One small solver, which nothing ever reads, keeps an instance of each class alive.
 */
export function keepCompiled(): void {
  if (specimen) return;
  const nodes = [{ type: 'normal' }, { type: 'superconductor', gap: 0.1 }] as const;
  const tracker = new Tracker(networkOf({ temperature: 1, nodes, wires: [{ from: 0, to: 1 }] }), 0.01);
  specimen = new KineticSolver(tracker, (energy) => tracker.solve(energy));
  specimen.moveTo(0.5);
  specimen.solve([Float64Array.of(1, 0, 0, 0)]);
}
