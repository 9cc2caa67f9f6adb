import { Ascii } from '../ascii';

/** Enough for the categories, stations or sample names of most files. */
const SLOTS = 1 << 14;
/** Longer text seldom repeats. */
const LONGEST_LABEL = 64;

function mixed(hash: number, code: number): number {
  // FNV-1a.
  return Math.imul(hash ^ code, 16777619);
}

function slotOf(hash: number): number {
  return (hash ^ (hash >>> 15)) & (SLOTS - 1);
}

/** Labels that have been read before. Finding one again spares decoding it, and the memory of another copy. */
export class LabelCache {
  #slots: string[] = [];
  #offers = 0;

  remember(label: string, commentMarks: readonly string[]): void {
    // A short table is not worth the slots.
    if (++this.#offers < 100 || label.length > LONGEST_LABEL) return;
    if (commentMarks.some((mark) => label.includes(mark))) return;
    if (this.#slots.length === 0) this.#slots = new Array<string>(SLOTS).fill('');
    let hash = 0;
    for (let k = 0; k < label.length; k++) {
      // Beyond ASCII, a character is not its byte.
      if (label.charCodeAt(k) > 127) return;
      hash = mixed(hash, label.charCodeAt(k));
    }
    this.#slots[slotOf(hash)] = label;
  }

  /** Puts the cell at `start` in `out[index]` if it is known. Returns where it ends, or -1. */
  read(bytes: Uint8Array, start: number, delimiter: number, out: string[], index: number): number {
    if (this.#slots.length === 0) return -1;
    let end = start;
    let hash = 0;
    for (let code = bytes[end]; code >= Ascii.Space && code !== delimiter && code !== Ascii.Quote; code = bytes[++end])
      hash = mixed(hash, code);
    const label = this.#slots[slotOf(hash)];
    // A tab within a cell is part of it.
    if (end === start || label.length !== end - start || (bytes[end] === Ascii.Tab && delimiter !== Ascii.Tab)) return -1;
    for (let k = 0; k < label.length; k++) if (label.charCodeAt(k) !== bytes[start + k]) return -1;
    out[index] = label;
    return end;
  }
}
