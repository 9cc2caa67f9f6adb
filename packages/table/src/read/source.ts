import { NumError } from '@num/core';
import { Ascii } from '../ascii';
import { checkLimit, LIMITS } from '../limits';

/** Strings of this size are short-lived garbage, whereas one of a whole file costs as much to make as to parse. */
export const CHUNK = 1 << 15;

/** A line without its line break, or several if a quoted cell spans them. Positions count bytes. */
export interface Line {
  text: string;
  start: number;
  /** Where the following line starts. */
  next: number;
}

function isLineBreak(code: number): boolean {
  return code === Ascii.LineFeed || code === Ascii.CarriageReturn;
}

/** UTF-8 text, read by lines that may end in LF, CR LF or CR. */
export class Source {
  readonly bytes: Uint8Array;
  /** The same bytes, to read several at once. */
  readonly view: DataView;
  readonly #decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  #window = { start: 0, end: 0, text: '' };

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  #decode(start: number, end: number): string {
    return this.#decoder.decode(this.bytes.subarray(start, end));
  }

  /** The text between two positions. In ASCII, many small slices are cut from one decoded window. */
  slice(start: number, end: number): string {
    if (start < this.#window.start || end > this.#window.end) {
      const stop = Math.min(this.bytes.length, Math.max(end, start + CHUNK));
      this.#window = { start, end: stop, text: this.#decode(start, stop) };
    }
    const window = this.#window;
    // A window that ends inside a character can have the right length too, but no slice reaches into that character.
    const isAscii = window.text.length === window.end - window.start;
    return isAscii ? window.text.slice(start - window.start, end - window.start) : this.#decode(start, end);
  }

  #lineEnd(start: number): number {
    const { bytes } = this;
    const stop = Math.min(bytes.length, start + LIMITS['bytes in a row'] + 1);
    let end = start;
    while (end < stop && !isLineBreak(bytes[end])) end++;
    checkLimit('bytes in a row', end - start);
    return end;
  }

  /** From `start` to the end of the line that holds the position `through`. */
  lineAt(start: number, through: number = start): Line {
    const { bytes } = this;
    const end = this.#lineEnd(through);
    const next = end + (bytes[end] === Ascii.CarriageReturn && bytes[end + 1] === Ascii.LineFeed ? 2 : 1);
    return { text: this.slice(start, end), start, next: Math.min(next, bytes.length) };
  }

  /** The start of the line that holds this position. */
  lineStart(position: number): number {
    const { bytes } = this;
    let start =
      bytes[position] === Ascii.LineFeed && bytes[position - 1] === Ascii.CarriageReturn ? position - 1 : position;
    while (start > 0 && !isLineBreak(bytes[start - 1])) start--;
    return start;
  }

  /** The start of the first line from `start` on that has more than spaces and control codes, or the end. */
  skipBlankLines(start: number): number {
    const { bytes } = this;
    let line = start;
    for (let at = start; at < bytes.length; at++) {
      if (bytes[at] > Ascii.Space) return line;
      if (isLineBreak(bytes[at])) line = at + 1;
    }
    return bytes.length;
  }

  /** The lines that are not blank. */
  *lines(from: number, to: number): Generator<Line> {
    for (let start = this.skipBlankLines(from); start < to; ) {
      const line = this.lineAt(start);
      yield line;
      start = this.skipBlankLines(line.next);
    }
  }

  /** The text of a range in runs of whole lines. Each but the first starts with a line break. */
  *chunks(from: number, to: number): Generator<string> {
    for (let start = from; start < to; ) {
      const end = start + CHUNK < to ? Math.min(to, this.#lineEnd(start + CHUNK)) : to;
      yield this.#decode(start, end);
      start = end;
    }
  }

  /** Where the line after the first `count` starts. */
  afterLines(count: number): number {
    let start = 0;
    for (let left = count; left > 0 && start < this.bytes.length; left--) start = this.lineAt(start).next;
    return start;
  }

  /** Where the nearest line above this position starts that is not blank. */
  lineBefore(position: number): number {
    let end = position;
    while (end > 1 && this.bytes[end - 1] <= Ascii.Space) end--;
    return this.lineStart(end - 1);
  }

  /** Where the last `count` lines that are not blank start. */
  beforeLastLines(count: number): number {
    let start = this.bytes.length;
    for (let left = count; left > 0 && start > 0; left--) start = this.lineBefore(start);
    return start;
  }

  /** The number of lines that are not empty, counted only until it is past `most`. */
  countLines(from: number, to: number, most: number): number {
    let count = 0;
    for (const chunk of this.chunks(from, to)) {
      count += countLinesIn(chunk);
      if (count > most) break;
    }
    return count;
  }

  /** From 1. Lines are counted only for an error, to spare the reader. */
  lineNumber(position: number): number {
    const { bytes } = this;
    let line = 1;
    for (let at = 0; at < position; at++) {
      if (bytes[at] === Ascii.LineFeed || (bytes[at] === Ascii.CarriageReturn && bytes[at + 1] !== Ascii.LineFeed))
        line++;
    }
    return line;
  }

  /** A `parse` error about the line at this position. */
  error(position: number, problem: string): NumError {
    return new NumError('parse', `line ${this.lineNumber(position)}: ${problem}`);
  }
}

function countLinesIn(text: string): number {
  let count = isLineBreak(text.charCodeAt(text.length - 1)) ? 0 : 1;
  for (const lineBreak of ['\n', '\r']) {
    for (let at = text.indexOf(lineBreak, 1); at >= 0; at = text.indexOf(lineBreak, at + 1)) {
      if (!isLineBreak(text.charCodeAt(at - 1))) count++;
    }
  }
  return count;
}

/** Keeps a line that is not data. */
export function setAside(lines: string[], text: string): void {
  checkLimit('lines of preamble, comments or footer', lines.length + 1);
  lines.push(text.replaceAll('\0', '').trimEnd());
}
