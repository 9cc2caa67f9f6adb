import { damage } from './reader';

const SIGNATURE = [0x89, 0x48, 0x44, 0x46, 0x0d, 0x0a, 0x1a, 0x0a];
/** "HEAP" and version 0. */
const LOCAL_HEAP = [0x48, 0x45, 0x41, 0x50, 0];
const END_OF_LIST = 1;

const startsAt = (bytes: Uint8Array, at: number, mark: number[]): boolean =>
  mark.every((byte, k) => bytes[at + k] === byte);

/** The superblock comes first, or after a user block of 512 bytes times a power of 2. */
function findSuperblock(bytes: Uint8Array): number {
  for (let at = 0; at < bytes.length; at = 2 * at || 512) if (startsAt(bytes, at, SIGNATURE)) return at;
  throw damage(bytes.length === 0 ? 'it is empty' : 'it is not an HDF5 file');
}

/**
 * Refuses what HDF5 should not be given: a foreign file, or a local heap (where older files keep the names in a group)
 * whose list of free blocks is a cycle, which HDF5 follows until it has used up 2 GiB. O(size).
 */
export function precheck(file: Uint8Array): void {
  const bytes = file.subarray(findSuperblock(file));
  const [addressSize, lengthSize] = bytes.subarray(bytes[8] < 2 ? 13 : 9);
  const integerAt = (at: number, size: number): number =>
    bytes.subarray(at, at + Math.min(size, 8)).reduceRight((value, byte) => 256 * value + byte, 0);
  // Free blocks take at least 4 bytes and do not overlap.
  let blocksLeft = bytes.length / 4;
  for (let at = bytes.indexOf(LOCAL_HEAP[0]); at >= 0; at = bytes.indexOf(LOCAL_HEAP[0], at + 1)) {
    if (!startsAt(bytes, at, LOCAL_HEAP)) continue;
    const [size, data] = [integerAt(at + 8, lengthSize), integerAt(at + 8 + 2 * lengthSize, addressSize)];
    // Numbers that happen to spell the mark do not describe a heap inside the file.
    if (data + size > bytes.length) continue;
    for (let block = integerAt(at + 8 + lengthSize, lengthSize); block !== END_OF_LIST && block < size; ) {
      if (--blocksLeft < 0) throw damage(`it is damaged: the free blocks of the heap at byte ${at} form a cycle`);
      // HDF5 itself refuses a next block at 0.
      block = integerAt(data + block, lengthSize) || END_OF_LIST;
    }
  }
}
