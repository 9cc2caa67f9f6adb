// The fixtures stand for what users stored with the first release. Never write them again; add others beside them.
import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { circuitFromJSON, currents, Propagator, solveSpectral, sweep } from '../src';
import { resumeResults } from '../src/hdf5';
import { checkpointFile } from '../src/node';
import { Tracker } from '../src/spectral/tracker';
import { pointKeys } from '../src/sweep/codec';
import { readJob, readReply } from '../src/sweep/messages';
import { solvePoint } from '../src/sweep/solvers';
import { parts } from './circuits';
import { scratchFolder } from './sweep-setup';

const pathOf = (name) => new URL(`fixtures/version-1/${name}`, import.meta.url);
const textOf = (name) => readFileSync(pathOf(name), 'utf8');
const folder = scratchFolder();
const circuit = circuitFromJSON(textOf('circuit.txt'));

test('a circuit loads, and is written as it was', () => {
  expect(JSON.stringify(circuit)).toBe(textOf('circuit.txt'));
});

test('a propagator loads, also after a byte-order mark, and is written as it was', () => {
  const { stored, packed, density } = JSON.parse(textOf('propagator.txt'));
  const propagator = Propagator.fromJSON(`\ufeff${stored}`);
  expect([...propagator.pack()]).toEqual(packed);
  expect(propagator.density()).toBeNear(density, 1e-14);
  expect(JSON.stringify(propagator)).toBe(stored);
});

test("a loader that is given a sibling's format names the right one", () => {
  expect(() => Propagator.fromJSON(textOf('circuit.txt'))).toFailWith('parse', /circuitFromJSON/);
  expect(() => circuitFromJSON(Propagator.vacuum().toJSON())).toFailWith('parse', /Propagator.fromJSON/);
});

test('spectra resume with nothing solved again', async () => {
  const { spectral } = await resumeResults(pathOf('spectra.h5'), circuit);
  const solve = vi.spyOn(Tracker.prototype, 'solve');
  const reused = solveSpectral(circuit, { spectral, positions: [0.2] });
  expect(solve).not.toHaveBeenCalled();
  solve.mockRestore();
  expect(parts(reused.a)).toBeNear(parts(solveSpectral(circuit, { energies: [1, 5], positions: [0.2] }).a), 1e-6);
});

test('a checkpoint gives the point of every solver, and takes more', async () => {
  const path = join(folder, 'resumed.sweep');
  copyFileSync(pathOf('every-solver.sweep'), path);
  const checkpoint = checkpointFile(path);
  const runner = { run: () => expect.unreachable() };
  const values = {};
  for (const [spec, task] of JSON.parse(textOf('sweeps.txt'))) {
    values[task.solver] = (await sweep([spec], task, { checkpoint, runner }))[0].value;
  }
  expect(Object.values(values).filter(Boolean)).toHaveLength(8);
  const task = { solver: 'currents', tolerance: 1e-3 };
  const [old, added] = await sweep([circuit, { ...circuit, temperature: 0.6 }], task, { checkpoint });
  expect(old.value).toEqual(values.currents);
  expect(old.value.charge).toBeNear(currents(circuit, { tolerance: 1e-3 }).charge, 1e-3);
  expect(await sweep([{ ...circuit, temperature: 0.6 }], task, { checkpoint, runner })).toEqual([added]);
});

test('jobs keep their ids, and their replies are what is found today', () => {
  const messages = JSON.parse(textOf('messages.txt'));
  const [spectra, flows, refused] = messages.map(({ id, job, reply }) => {
    const { task, circuit } = readJob(job);
    expect(pointKeys(task, [circuit])).toEqual([id]);
    return { old: readReply(reply), fresh: solvePoint(task, circuit) };
  });
  expect(parts(spectra.old.value.a)).toBeNear(parts(spectra.fresh.value.a), 1e-6);
  expect(flows.old.value.charge).toBeNear(flows.fresh.value.charge, 1e-3);
  expect([refused.old.error.code, refused.fresh.error.code]).toEqual(['limit', 'limit']);
});
