import { NumError } from '@num/core';
import { describeValue } from '@num/core/checks';
import { checkLimit } from '../limits';
import { Source } from './source';

const BYTE_ORDER_MARKS: [encoding: string, bytes: number[]][] = [
  ['utf-32', [0xff, 0xfe, 0, 0]],
  ['utf-32', [0, 0, 0xfe, 0xff]],
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];

const BINARY_SIGNATURES: [advice: string, bytes: number[]][] = [
  ['a ZIP archive or an .xlsx or .ods workbook; export it as CSV', [0x50, 0x4b, 3, 4]],
  ['an .xls workbook; export it as CSV', [0xd0, 0xcf, 0x11, 0xe0]],
  ['compressed with gzip; unpack it first', [0x1f, 0x8b]],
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

/** undefined if the bytes are not valid in this encoding. */
function decodeAs(encoding: string, bytes: Uint8Array): string | undefined {
  const decoder = new TextDecoder(encoding, { fatal: true });
  try {
    if (decoder.encoding === 'utf-8') return decoder.decode(bytes);
    // Unless it streams, Node 20 decodes Windows-1252 as Latin-1, which has no euro sign or dashes.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}

/** Bytes that are not UTF-8 are Windows-1252, unless most of them are UTF-8 after all. */
function decodeLegacy(bytes: Uint8Array): string | undefined {
  const head = new TextDecoder().decode(bytes.subarray(0, 1e6), { stream: true });
  const invalid = head.split('\uFFFD').length - 1;
  const valid = head.replace(/[\p{ASCII}\uFFFD]+/gu, '').length;
  if (valid === 0 || valid < invalid) return decodeAs('windows-1252', bytes);
  const source = new Source(new TextDecoder().decode(bytes));
  const problem = 'the file is UTF-8 but for some bytes here; mend them, or set the option encoding';
  throw source.error(source.text.indexOf('\uFFFD'), problem);
}

function decodeBytes(bytes: Uint8Array, requested: string | undefined): string {
  const binary = bySignature(bytes, BINARY_SIGNATURES);
  if (binary) throw new NumError('parse', `the input is not text but ${binary}`);
  const encoding = bySignature(bytes, BYTE_ORDER_MARKS) ?? requested ?? unmarkedUtf16(bytes);
  if (encoding === 'utf-32') throw new NumError('parse', 'the input is UTF-32; save it as UTF-8');
  const text = encoding ? decodeAs(encoding, bytes) : (decodeAs('utf-8', bytes) ?? decodeLegacy(bytes));
  if (text !== undefined) return text;
  throw new NumError(
    'parse',
    `the input is not valid ${encoding ?? 'text'}: it is cut short, or needs another value of the option encoding`,
  );
}

/** The input as text, without a byte-order mark or the padding that DOS and instruments put at the end. */
export function decode(input: string | Uint8Array, encoding: string | undefined): string {
  const isBytes = ArrayBuffer.isView(input) && input.BYTES_PER_ELEMENT === 1;
  if (typeof input !== 'string' && !isBytes) {
    throw new NumError('invalid-input', `input must be a string or a Uint8Array, but is ${describeValue(input)}`);
  }
  checkLimit('bytes or characters', input.length);
  const text = typeof input === 'string' ? input : decodeBytes(input, encoding);
  let end = text.length;
  while (text[end - 1] === '\0' || text[end - 1] === '\x1a') end--;
  return text.slice(text[0] === '\uFEFF' ? 1 : 0, end);
}
