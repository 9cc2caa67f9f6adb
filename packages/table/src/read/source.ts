import { NumError } from '@num/core';
import { checkLimit } from '../limits';

export const LINE_FEED = 10;
export const CARRIAGE_RETURN = 13;

/** A line without its line break, or several if a quoted cell spans them. */
export interface Line {
  text: string;
  start: number;
  /** Where the following line starts. */
  next: number;
}

function isLineBreak(code: number): boolean {
  return code === LINE_FEED || code === CARRIAGE_RETURN;
}

/** Decoded text, read by lines that may end in LF, CR LF or CR. */
export class Source {
  /** Ends in a line break, so that scanners need no other test for the end. */
  readonly text: string;
  readonly #lineBreak = /[\r\n]/g;

  constructor(text: string) {
    this.text = isLineBreak(text.charCodeAt(text.length - 1)) ? text : [text, '\n'].join('');
  }

  /** From `start` to the end of the line that holds the position `through`. */
  lineAt(start: number, through: number = start): Line {
    this.#lineBreak.lastIndex = through;
    this.#lineBreak.test(this.text);
    const end = this.#lineBreak.lastIndex - 1;
    checkLimit('characters in a row', end - start);
    return { text: this.text.slice(start, end), start, next: end + (this.text.startsWith('\r\n', end) ? 2 : 1) };
  }

  /** The start of the line that holds this position. */
  lineStart(position: number): number {
    let start = position > 0 && this.text.startsWith('\r\n', position - 1) ? position - 1 : position;
    while (start > 0 && !isLineBreak(this.text.charCodeAt(start - 1))) start--;
    return start;
  }

  /** The start of the first line from `start` on that is not blank, or the end of the text. */
  skipBlankLines(start: number): number {
    const visible = /[^\s\0]/g;
    visible.lastIndex = start;
    return visible.test(this.text) ? Math.max(start, this.lineStart(visible.lastIndex - 1)) : this.text.length;
  }

  /** The lines that are not blank. */
  *lines(from: number, to: number): Generator<Line> {
    for (let start = this.skipBlankLines(from); start < to; ) {
      const line = this.lineAt(start);
      yield line;
      start = this.skipBlankLines(line.next);
    }
  }

  /** Where the line after the first `count` starts. */
  afterLines(count: number): number {
    let start = 0;
    for (let left = count; left > 0 && start < this.text.length; left--) start = this.lineAt(start).next;
    return start;
  }

  /** Where the last `count` lines that are not blank start. */
  beforeLastLines(count: number): number {
    let start = this.text.length;
    for (let left = count; left > 0 && start > 0; left--) {
      while (start > 1 && this.text[start - 1].trim() === '') start--;
      start = this.lineStart(start - 1);
    }
    return start;
  }

  /** The number of lines that are not empty, counted only as far as `most + 1`. */
  countLines(from: number, to: number, most: number): number {
    const { text } = this;
    let count = 0;
    for (const lineBreak of ['\n', '\r']) {
      for (
        let at = text.indexOf(lineBreak, from);
        at >= 0 && at < to && count <= most;
        at = text.indexOf(lineBreak, at + 1)
      ) {
        if (!isLineBreak(text.charCodeAt(at - 1))) count++;
      }
    }
    return count;
  }

  /** A `parse` error about the line that starts at `start`. Lines are counted only now, to spare the reader. */
  error(start: number, problem: string): NumError {
    let line = 1;
    for (let at = 0; at < start; at++) {
      const code = this.text.charCodeAt(at);
      if (code === LINE_FEED || (code === CARRIAGE_RETURN && this.text.charCodeAt(at + 1) !== LINE_FEED)) line++;
    }
    return new NumError('parse', `line ${line}: ${problem}`);
  }
}

/** Keeps a line that is not data. */
export function setAside(lines: string[], text: string): void {
  checkLimit('lines of preamble, comments or footer', lines.length + 1);
  lines.push(text.replaceAll('\0', '').trimEnd());
}
