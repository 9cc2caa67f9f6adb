import { NumError } from '@num/core';
import { invalidArgument } from '@num/core/checks';

/** What the functions need to know of an `FStr`, whose methods in turn call them. */
interface Wrapped {
  readonly value: string;
  readonly [Symbol.toStringTag]: 'FStr';
}

/** A string, plain or chainable. */
export type Text = string | Wrapped;

/** In UTF-16 units. Every engine can hold three times as much, which is the most that changing case can make of it. */
const MAX_LENGTH = 2 ** 26;

/** By tag rather than instanceof, to hold between two installed copies of the package. */
export function isText(value: unknown): value is Text {
  return typeof value === 'string' || (value as Wrapped | null)?.[Symbol.toStringTag] === 'FStr';
}

export function checkText(name: string, value: unknown): string {
  if (!isText(value)) throw invalidArgument(name, 'a string', value);
  return String(value);
}

/** An index, count or width. As in Python it may be negative or far out of range, but not a fraction. */
export function checkWhole(name: string, value: unknown): number {
  if (typeof value !== 'number' || Math.trunc(value) !== value) throw invalidArgument(name, 'an integer', value);
  return value;
}

/** Refuses a string that is too long, before it is made. */
export function checkRoom(cause: string, length: number): void {
  if (length > MAX_LENGTH) {
    throw new NumError('limit', `${cause} needs a string of length ${length}, but the limit is ${MAX_LENGTH}`);
  }
}

/** Collects a string from many pieces, within the limit, in memory that does not grow with their number. */
export class TextBuilder {
  #done = '';
  #pieces: string[] = [];
  #length = 0;

  add(piece: string): void {
    this.#length += piece.length;
    checkRoom('the result', this.#length);
    if (this.#pieces.push(piece) === 4096) {
      this.#done += this.#pieces.join('');
      this.#pieces = [];
    }
  }

  finish(): string {
    return this.#done + this.#pieces.join('');
  }
}
