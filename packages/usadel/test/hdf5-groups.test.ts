import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { solveSpectral } from '../src';
import { loadResults, resumeResults, saveResults } from '../src/hdf5';
import { sns } from './circuits';
import { edited, fixture, scratchFolder, settled } from './hdf5-support';

const folder = scratchFolder();
let files = 0;
function newPath(bytes) {
  const path = join(folder, `${files++}.h5`);
  if (bytes) writeFileSync(path, bytes);
  return path;
}
const [first, second] = [1, 2].map((gap) => {
  const circuit = sns(gap, 1);
  return { circuit, spectral: solveSpectral(circuit, { energies: [3], positions: [0.5] }) };
});
const bare = { circuit: sns(3, 1) };

test('results under several groups share a file, even if saved at once, and each can be replaced', async () => {
  const path = newPath();
  const groups = ['runs/a', '/runs/b/', 'runs/a/é'];
  const loadAll = () => Promise.all(groups.map((group) => loadResults(path, { group })));
  await Promise.all([first, second, second].map((results, k) => saveResults(path, results, { group: groups[k] })));
  expect(await loadAll()).toStrictEqual([first, second, second]);
  await saveResults(path, bare, { group: 'runs/a' });
  expect(await loadAll()).toStrictEqual([bare, second, second]);
});

test('a group that is not there yet resumes with nothing', async () => {
  const path = newPath();
  await saveResults(path, first, { group: 'a' });
  expect(await resumeResults(path, first.circuit, { group: 'a' })).toStrictEqual(first);
  expect(await resumeResults(path, first.circuit, { group: 'b/c' })).toStrictEqual({ circuit: first.circuit });
  expect(await settled(loadResults(path, { group: 'b' }))).toFailWith('parse', /no group geometry/);
  expect(await settled(resumeResults(path, first.circuit))).toFailWith('parse', /needs the option group/);
});

test.each(['usadel1-layout', 'results-v1'])('what %s holds is kept beside them', async (name) => {
  const path = newPath(fixture(name));
  const only = ['spectral', 'kinetic'];
  for (const results of [first, second]) {
    await saveResults(path, results, { group: 'more' });
    expect(await loadResults(path, { group: 'more' })).toStrictEqual(results);
    expect(await loadResults(path, { only })).toStrictEqual(await loadResults(fixture(name), { only }));
  }
});

test('a file is left as it is, where something in it would be lost', async () => {
  const withNotes = await edited(fixture('usadel1-layout'), (file) => {
    file.create_attribute('notes', 'text of variable length');
    file.create_group('mine').create_dataset({ name: 'kinetic', data: [1] });
  });
  const path = newPath(withNotes);
  await saveResults(path, first, { group: 'a' });
  const before = readFileSync(path);
  for (const [group, pattern] of [
    ['a', /would lose the attribute notes of \//],
    ['mine', /mine\/kinetic is there already/],
  ]) {
    expect(await settled(saveResults(path, second, { group }))).toFailWith('io', pattern);
  }
  expect(readFileSync(path).equals(before)).toBe(true);
  const text = newPath('my thesis');
  expect(await settled(saveResults(text, first, { group: 'a' }))).toFailWith('parse', /not an HDF5 file/);
  expect(readFileSync(text, 'utf8')).toBe('my thesis');
});

test.each([null, { group: 1 }, { group: 'a/../b' }, { group: 'a/kinetic' }, { group: 'a\0' }, { grup: 'a' }])(
  'the options %j are refused',
  async (options) => expect(await settled(saveResults(newPath(), first, options))).toFailWith('invalid-input'),
);
