// Labels that have been read before. Finding one again spares decoding it, and the memory of another copy.
import { Ascii } from '../ascii';

/** Enough for the categories, stations or sample names of most files. */
const SLOTS = 1 << 14;
/** Longer text seldom repeats. */
const LONGEST_LABEL = 64;

/** One step of the FNV-1a hash. */
function mixed(hash: number, code: number): number {
  return Math.imul(hash ^ code, 16777619);
}

function slotOf(hash: number): number {
  return (hash ^ (hash >>> 15)) & (SLOTS - 1);
}

/** `cache` starts as an empty array. */
export function rememberLabel(cache: string[], label: string): void {
  if (label.length > LONGEST_LABEL) return;
  while (cache.length < SLOTS) cache.push('');
  let hash = 0;
  for (let k = 0; k < label.length; k++) {
    // Beyond ASCII, a character is not its byte.
    if (label.charCodeAt(k) > 127) return;
    hash = mixed(hash, label.charCodeAt(k));
  }
  cache[slotOf(hash)] = label;
}

/** Puts the cell at `start` in `out[index]` if it is in the cache. Returns where it ends, or -1. */
export function recallLabel(
  cache: string[],
  bytes: Uint8Array,
  start: number,
  delimiter: number,
  out: string[],
  index: number,
): number {
  if (cache.length === 0) return -1;
  let end = start;
  let hash = 0;
  for (let code = bytes[end]; code >= Ascii.Space && code !== delimiter && code !== Ascii.Quote; code = bytes[++end])
    hash = mixed(hash, code);
  const label = cache[slotOf(hash)];
  // A tab within a cell is part of it.
  if (end === start || label.length !== end - start || (bytes[end] === Ascii.Tab && delimiter !== Ascii.Tab)) return -1;
  for (let k = 0; k < label.length; k++) if (label.charCodeAt(k) !== bytes[start + k]) return -1;
  out[index] = label;
  return end;
}
