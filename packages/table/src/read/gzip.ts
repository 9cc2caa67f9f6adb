import { isNumError, NumError } from '@num/core';
import { crc32 } from '@num/core/numerics';
import { checkLimit } from '../limits';
import { Gunzip } from '../vendor/fflate';

/** Deflate packs at most 1032 bytes into one, so a piece of this size passes the limit by 17 MB at most. */
const PIECE = 1 << 14;
const GREATEST_RATIO = 1032;

/** fflate does not verify the checksums, so that is done here. */
function inflateMembers(packed: Uint8Array): Uint8Array {
  const view = new DataView(packed.buffer, packed.byteOffset, packed.length);
  // The last four bytes state the size. Those of a file that is cut short are arbitrary.
  const stated = view.getUint32(packed.length - 4, true);
  if (stated <= GREATEST_RATIO * packed.length && packed.length < 1 << 20) checkLimit('bytes or characters', stated);
  const pieces: Uint8Array[] = [];
  let size = 0;
  let crc = 0;
  const endMember = (end: number): void => {
    if (view.getUint32(end - 8, true) !== crc) throw new Error('its checksum is wrong');
    crc = 0;
  };
  const stream = new Gunzip((piece) => {
    size += piece.length;
    checkLimit('bytes or characters', size);
    crc = crc32(piece, crc);
    pieces.push(piece);
  });
  stream.onmember = endMember;
  for (let at = 0; at < packed.length; at += PIECE)
    stream.push(packed.subarray(at, at + PIECE), at + PIECE >= packed.length);
  endMember(packed.length);
  const bytes = new Uint8Array(size);
  for (const piece of pieces.reverse()) {
    size -= piece.length;
    bytes.set(piece, size);
  }
  return bytes;
}

/** The contents of a gzip file, within the limit on input. Other bytes come back as they are. */
export function unpacked(bytes: Uint8Array): Uint8Array {
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  try {
    return inflateMembers(bytes);
  } catch (cause) {
    if (isNumError(cause)) throw cause;
    throw new NumError('parse', `the gzip file is damaged or cut short: ${(cause as Error).message}`, { cause });
  }
}
