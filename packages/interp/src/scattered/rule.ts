import type { HullPoint } from './hull';

/** All that sets one method for scattered points apart from another. Places are in the frame of the points. */
export interface ScatteredRule {
  /** The value in the triangle that starts at edge `first`, whose weights the triangulation now holds. */
  inside(first: number, u: number, v: number): number;
  /** The value at (u, v), which is `foot` itself, or a place beyond the hull to which `foot` is nearest. */
  beyond(foot: HullPoint, u: number, v: number): number;
}
