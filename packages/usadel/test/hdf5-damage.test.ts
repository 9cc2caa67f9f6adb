import * as h5wasm from 'h5wasm';
import { afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
import { loadResults } from '../src/hdf5';
import { edited, fixture, settled } from './hdf5-support';

const [ours, theirs, unusual] = ['results-v1', 'usadel1-layout', 'unusual-storage'].map(fixture);
const { FS } = await h5wasm.ready;
const plain = await loadResults(unusual, { group: 'plain' });

// All that HDF5 prints goes through this terminal.
const printed = vi.spyOn(FS.getStream(2).tty.ops, 'put_char');
afterEach(async () => {
  expect(printed).not.toHaveBeenCalled();
  expect(FS.streams.filter(Boolean)).toHaveLength(3);
  expect(await loadResults(unusual, { group: 'plain' })).toEqual(plain);
});

test('an empty or foreign file is refused', async () => {
  expect(await settled(loadResults(new Uint8Array(0)))).toFailWith('parse', /empty/);
  expect(await settled(loadResults(Buffer.from('x,y\n1,2\n')))).toFailWith('parse', /not an HDF5 file/);
  expect(await settled(loadResults(unusual))).toFailWith('parse', /no group geometry/);
});

test('a truncated file is refused', async () => {
  for (const bytes of [ours, theirs]) {
    for (const length of [8, 40, 100, 2000, bytes.length >> 1, bytes.length - 1]) {
      expect(await settled(loadResults(bytes.subarray(0, length)))).toFailWith('parse', /truncated/);
    }
  }
});

test('a heap whose free blocks form a cycle is refused before HDF5 follows it', async () => {
  const bytes = Buffer.from(theirs);
  const [first, data] = [16, 24].map((field) => bytes.readUInt32LE(bytes.indexOf('HEAP') + field));
  bytes.writeUInt32LE(first, data + first);
  expect(await settled(loadResults(bytes))).toFailWith('parse', /free blocks .* form a cycle/);
});

test('a change to our file is noticed, even where we have another copy', async () => {
  for (const name of ['geometry/t_mu', 'kinetic/E']) {
    const bytes = await edited(ours, (file) => file.get(name).write_slice([[1, 2]], [9]));
    expect(await settled(loadResults(bytes))).toFailWith('parse', new RegExp(`${name} does not match its checksum`));
  }
});

test('a file that the program has open in h5wasm outlives a failure', async () => {
  const bytes = await edited(theirs, () => {});
  FS.writeFile('/mine.h5', bytes);
  const mine = new h5wasm.File('/mine.h5', 'r');
  expect(await settled(loadResults(ours.subarray(0, 5000)))).toFailWith('parse');
  expect([...mine.get('kinetic/E').value]).toEqual([1, 3]);
  mine.close();
});

describe('storage', () => {
  // What the links and external datasets name is there to be found.
  beforeAll(async () => {
    const data = Float64Array.of(1, 2, 3);
    FS.writeFile('/tmp/other.bin', new Uint8Array(data.buffer));
    FS.writeFile('/tmp/other.h5', await edited(theirs, (file) => file.create_dataset({ name: 'w_length', data })));
  });

  test.each(['plain', 'big-endian', 'single', 'short', 'gzip', 'soft'])('%s is read', async (group) => {
    const { circuit } = await loadResults(unusual, { group });
    expect(circuit.wires.map(({ length }) => length)).toEqual([1, 2, 3]);
  });

  test.each([
    ['link', 'parse', /another file, "\/tmp\/other.h5"/],
    ['soft-to-link', 'parse', /another file/],
    ['storage', 'parse', /another file/],
    ['virtual', 'parse', /virtual dataset/],
    ['plugin', 'parse', /compressed there by other means/],
    ['cycle', 'parse', /cycle/],
    ['soft-cycle', 'parse', /soft-cycle\/geometry\/w_length/],
    ['dangling', 'parse', /refers to "\/nowhere"/],
    ['vast', 'limit', /the limit is/],
    ['hollow', 'limit', /more than it can hold/],
  ])('%s is refused', async (group, code, pattern) => {
    expect(await settled(loadResults(unusual, { group }))).toFailWith(code, pattern);
  });
});
