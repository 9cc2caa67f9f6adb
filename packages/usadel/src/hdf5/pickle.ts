// usadel1 stores Python objects, and marks each node with its kind in the attribute `pickletype`. These marks are written
// for it alone: nothing here reads them back.

import type { Writer } from './writer';

const ascii = (text: string): Uint8Array => new TextEncoder().encode(text);

/** Starts a group that usadel1 loads as an instance of one of its classes. */
export function writeInstance(file: Writer, path: string, className: string): void {
  const name = ascii(`usadel1.solver\n${className}`);
  file.group(path, { pickletype: 'R', has_reduce_content: 1 });
  file.group(`${path}/__`);
  file.dataset(`${path}/__/cls`, ['<B', name], [name.length], { pickletype: 'c' });
  file.dataset(`${path}/__/args`, ['<b', Int8Array.of(0)], [1], { pickletype: 't', empty: 1 });
}

/** Tells usadel1 which axes of a result's arrays are energy, wire and position, so that it can slice and refill them. */
export function writeAxes(file: Writer, path: string, arrays: readonly string[]): void {
  const axes = `${path}/_Sliceable__axes`;
  file.integer(`${path}/_Sliceable__naxes`, 3);
  file.group(axes, { pickletype: 'd' });
  for (const name of arrays) file.dataset(`${axes}/${name}`, ['<i', Int32Array.of(0, 1, 2)], [3], { pickletype: 't' });
  // The tuples (0, None, None) and (None, None, 0).
  for (const [name, own] of Object.entries({ E: 0, x: 2 })) {
    file.group(`${axes}/${name}`, { pickletype: 't' });
    for (const axis of [0, 1, 2]) {
      file.dataset(`${axes}/${name}/_${axis}`, ['<i', Int32Array.of(0)], [], { pickletype: axis === own ? 'I' : 'N' });
    }
  }
}

export function writeTextList(file: Writer, path: string, texts: readonly string[]): void {
  file.group(path, { pickletype: 'l' });
  for (const [k, text] of texts.entries()) {
    file.dataset(`${path}/_${k}`, ['<B', ascii(text)], [text.length], { pickletype: 'S' });
  }
}
