import type { Measurement } from './measure';

function checkEqual(ours: Measurement, peer: Measurement, tolerance: number): void {
  const allowed = tolerance * peer.result.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0);
  const isEqual =
    ours.result.length === peer.result.length &&
    ours.result.every((value, k) => Math.abs(value - peer.result[k]) <= allowed);
  if (!isEqual) throw new Error(`${ours.name} and ${peer.name} disagree, so their times cannot be compared`);
}

export function readableTime(milliseconds: number): string {
  if (milliseconds < 1) return `${(milliseconds * 1000).toPrecision(3)} µs`;
  return `${milliseconds.toFixed(milliseconds < 10 ? 2 : 1)} ms`;
}

export function verdict(isMet: boolean): string {
  return isMet ? 'met' : 'NOT MET';
}

/**
 * Prints the times and the ratio to the fastest peer, after checking that every peer got our result. Those `beside` are
 * shown and checked, but the target is not set against them.
 */
export function report(
  title: string,
  ours: Measurement,
  peers: Measurement[],
  { target, tolerance, beside = [] }: { target?: number; tolerance: number; beside?: Measurement[] },
): void {
  console.log(`\n${title}`);
  for (const entry of [ours, ...peers, ...beside]) {
    checkEqual(ours, entry, tolerance);
    const ratio = entry === ours ? '' : `${(entry.milliseconds / ours.milliseconds).toFixed(1).padStart(8)}x`;
    console.log(`  ${entry.name.padEnd(30)}${readableTime(entry.milliseconds).padStart(11)}${ratio}`);
  }
  if (target === undefined || peers.length === 0) return;
  const ratio = Math.min(...peers.map(({ milliseconds }) => milliseconds)) / ours.milliseconds;
  console.log(`  ${ratio.toFixed(1)}x the fastest peer; target ${target}x: ${verdict(ratio >= target)}`);
}
