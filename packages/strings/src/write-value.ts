import { type Complex, type ComplexArray, NumError, type RealArray } from '@num/core';
import { checkArray, checkLength, checkNumber, checkSize, invalidArgument } from '@num/core/checks';
import { checkRoom, isText, TextBuilder } from './text';

/** A real or complex number, or any array of them. */
export type Numeric = number | Complex | RealArray | ComplexArray | ArrayLike<Numeric>;

/** Also what ends an array that holds itself. */
const MAX_DEPTH = 64;

/** Lays out numbers and arrays, with `format` for each real number. `allowsText` admits strings and the like. */
export function writeValue(root: unknown, format: (x: number) => string, allowsText = false): string {
  const out = new TextBuilder();

  function writeList(length: number, writeItem: (index: number) => void): void {
    checkRoom('value', 3 * length);
    out.add('[');
    for (let i = 0; i < length; i++) {
      if (i > 0) out.add(', ');
      writeItem(i);
    }
    out.add(']');
  }

  function writeComplex(re: number, im: number): void {
    const imaginary = format(im);
    out.add(`${format(re)}${imaginary[0] === '-' ? '' : '+'}${imaginary}i`);
  }

  function writeShaped(name: string, array: RealArray | ComplexArray): void {
    const { shape, re, im } = checkArray(name, array);
    checkSize(`${name}.shape`, shape.length, MAX_DEPTH);
    const entry = (field: string, values: ArrayLike<number>, k: number): number =>
      checkNumber(`${name}.${field}[${k}]`, values[k]);
    const writeAxis = (axis: number, k: number): void => {
      if (axis < shape.length) writeList(shape[axis], (i) => writeAxis(axis + 1, k * shape[axis] + i));
      else if (im) writeComplex(entry('re', re, k), entry('im', im, k));
      else out.add(format(entry('data', re, k)));
    };
    writeAxis(0, 0);
  }

  function write(name: string, value: unknown, depth: number): void {
    const fields = (typeof value === 'object' && value) || {};
    if (typeof value === 'number') out.add(format(value));
    else if (allowsText && (typeof value === 'bigint' || typeof value === 'boolean')) out.add(String(value));
    else if (allowsText && isText(value)) out.add(depth === 0 ? String(value) : JSON.stringify(value));
    else if ('length' in fields && !isText(value)) {
      if (depth === MAX_DEPTH) throw new NumError('limit', `value holds itself, or is nested over ${MAX_DEPTH} deep`);
      const items = value as ArrayLike<unknown>;
      writeList(checkLength(name, items), (i) => write(`${name}[${i}]`, items[i], depth + 1));
    } else if ('re' in fields && typeof fields.re === 'number') {
      writeComplex(fields.re, checkNumber(`${name}.im`, (value as Complex).im));
    } else if ('re' in fields || 'data' in fields) writeShaped(name, value as RealArray | ComplexArray);
    else throw invalidArgument(name, `${allowsText ? 'a string, ' : ''}a real or complex number, or an array`, value);
  }

  write('value', root, 0);
  return out.finish();
}
