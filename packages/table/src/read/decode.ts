import { NumError } from '@num/core';
import { invalidArgument } from '@num/core/checks';
import { checkLimit } from '../limits';
import { unpacked } from './gzip';
import { CHUNK, Source } from './source';

const BYTE_ORDER_MARKS: [encoding: string, bytes: number[]][] = [
  ['utf-32', [0xff, 0xfe, 0, 0]],
  ['utf-32', [0, 0, 0xfe, 0xff]],
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];

const BINARY_SIGNATURES: [advice: string, bytes: number[]][] = [
  ['a ZIP archive or a workbook; read .xlsx with parseWorkbook from @num/table/xlsx', [0x50, 0x4b, 3, 4]],
  ['an .xls workbook; save it as .xlsx or CSV', [0xd0, 0xcf, 0x11, 0xe0]],
  ['compressed with gzip twice; unpack it first', [0x1f, 0x8b]],
  ['an HDF5 file', [0x89, 0x48, 0x44, 0x46]],
];

function bySignature(bytes: Uint8Array, signatures: [string, number[]][]): string | undefined {
  return signatures.find(([, signature]) => signature.every((byte, i) => bytes[i] === byte))?.[0];
}

/** In UTF-16 with no mark, digits and Latin letters have a zero in every other byte. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const head = bytes.subarray(0, 2000);
  const zeros = [0, 0];
  head.forEach((byte, i) => {
    if (byte === 0) zeros[i % 2]++;
  });
  if (Math.abs(zeros[0] - zeros[1]) <= head.length / 4) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

/** The start of the first chunk that is not valid UTF-8, or -1. */
function findInvalidUtf8(bytes: Uint8Array): number {
  const decoder = new TextDecoder('utf-8', { fatal: true });
  for (let start = 0, end = 0; start < bytes.length; start = end) {
    end = start + CHUNK;
    // A chunk must not end inside a character, whose later bytes start with the bits 10.
    while (bytes[end] >> 6 === 2 && end < start + CHUNK + 3) end++;
    try {
      decoder.decode(bytes.subarray(start, end));
    } catch {
      return start;
    }
  }
  return -1;
}

function notValid(encoding: string): NumError {
  return new NumError(
    'parse',
    `the input is not valid ${encoding}: it is cut short, or needs another value of the option encoding`,
  );
}

function toUtf8(bytes: Uint8Array, encoding: string): Uint8Array {
  const decoder = new TextDecoder(encoding, { fatal: true });
  try {
    // Unless it streams, Node 20 decodes Windows-1252 as Latin-1, which has no euro sign or dashes.
    return new TextEncoder().encode(decoder.decode(bytes, { stream: true }) + decoder.decode());
  } catch {
    throw notValid(encoding);
  }
}

/** Taking damaged UTF-8 for Windows-1252 would garble every name that has an accent. */
function refuseDamagedUtf8(bytes: Uint8Array, invalidFrom: number): void {
  const source = new Source(bytes);
  let valid = 0;
  let invalid = 0;
  for (const chunk of source.chunks(0, Math.min(bytes.length, invalidFrom + 2 * CHUNK))) {
    valid += chunk.replace(/[\p{ASCII}\uFFFD]+/gu, '').length;
    invalid += chunk.split('\uFFFD').length - 1;
  }
  if (valid < invalid) return;
  for (const { start, next } of source.lines(source.lineStart(invalidFrom), bytes.length)) {
    if (findInvalidUtf8(bytes.subarray(start, next)) < 0) continue;
    throw source.error(start, 'the file is UTF-8 but for some bytes here; mend them, or set the option encoding');
  }
}

function bytesAsUtf8(bytes: Uint8Array, requested: string | undefined): Uint8Array {
  const binary = bySignature(bytes, BINARY_SIGNATURES);
  if (binary) throw new NumError('parse', `the input is not text but ${binary}`);
  const encoding = bySignature(bytes, BYTE_ORDER_MARKS) ?? requested ?? unmarkedUtf16(bytes);
  if (encoding === 'utf-32') throw new NumError('parse', 'the input is UTF-32; save it as UTF-8');
  if (encoding && encoding !== 'utf-8') return toUtf8(bytes, encoding);
  const invalidFrom = findInvalidUtf8(bytes);
  if (invalidFrom < 0) return bytes;
  if (encoding) throw notValid(encoding);
  refuseDamagedUtf8(bytes, invalidFrom);
  return toUtf8(bytes, 'windows-1252');
}

/** The bytes in a form that the decoder and the scanners take, or undefined if the input is not bytes. */
export function plainBytes(input: unknown): Uint8Array | undefined {
  if (!ArrayBuffer.isView(input) || (input as Uint8Array).BYTES_PER_ELEMENT !== 1) return undefined;
  checkLimit('bytes or characters', input.byteLength);
  // A plain view, because the scanners slow down once they have seen both Buffers and Uint8Arrays.
  const view =
    input.byteLength === 0 ? new Uint8Array() : new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  // A browser's TextDecoder refuses a buffer that is shared or can be resized.
  const { resizable } = input.buffer as { resizable?: boolean };
  return resizable || input.buffer[Symbol.toStringTag] === 'SharedArrayBuffer' ? view.slice() : view;
}

function inputAsUtf8(input: string | Uint8Array, encoding: string | undefined): Uint8Array {
  if (typeof input === 'string') {
    checkLimit('bytes or characters', input.length);
    return new TextEncoder().encode(input);
  }
  const bytes = plainBytes(input);
  if (!bytes) throw invalidArgument('input', 'a string or a Uint8Array', input);
  return bytesAsUtf8(unpacked(bytes), encoding);
}

/** The input as UTF-8, without a byte-order mark or the padding that DOS and instruments put at the end. */
export function decode(input: string | Uint8Array, encoding: string | undefined): Source {
  const bytes = inputAsUtf8(input, encoding);
  let end = bytes.length;
  while (bytes[end - 1] === 0 || bytes[end - 1] === 0x1a) end--;
  return new Source(bytes.subarray(bySignature(bytes, BYTE_ORDER_MARKS) === 'utf-8' ? 3 : 0, end));
}
