// Wrote the files that stand for what users stored with the first release. They must never be written again.
// Usage: node usadel_version_1.mjs <a built checkout of that release> <the address of a scratch Redis>
import { mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { setTimeout as sleep } from 'node:timers/promises';

const [checkout, url] = process.argv.slice(2);
const [usadel, node, queue, hdf5] = await Promise.all(
  ['index', 'node', 'queue', 'hdf5'].map((name) => import(`${checkout}/packages/usadel/dist/${name}.js`)),
);
const require = createRequire(`${checkout}/packages/usadel/`);
const folder = new URL('../../packages/usadel/test/fixtures/version-1/', import.meta.url);
mkdirSync(folder);
const write = (name, data) => writeFileSync(new URL(name, folder), data);

const bank = { type: 'superconductor', gap: 4, phase: 0.5, inelastic: 0.2, resistance: 0.3, temperature: 0.6 };
const circuit = usadel.defineCircuit({
  temperature: 0.5,
  nodes: [bank, { type: 'normal', potential: 1 }, { type: 'junction' }, { type: 'vacuum' }],
  wires: [
    { from: 0, to: 2, type: 'superconductor', gap: { positions: [0, 1], re: [2, 1], im: [0, 1] }, inelastic: 0.2 },
    { from: 2, to: 1, length: 2, conductance: 3, spinFlip: 0.1, phaseJump: 1, phase: [0, 1, 3] },
    { from: 2, to: 3, coupling: 0.3, debye: { positions: [0, 0.4, 1], values: [30, 40, 35], degree: 2 } },
  ],
});
write('circuit.txt', JSON.stringify(circuit));

const square = (k) => ({ rows: 2, cols: 2, re: [0.1, 0.2 * k, -0.3, 0.05], im: [0.02 * k, 0, 0.1, -0.2] });
const [g, gt, dg, dgt, d2g, d2gt] = [1, 2, 3, 4, 5, 6].map(square);
const [h, dh, d2h] = [1, 2, 3].map((k) => [0.5, 0, 0.1 * k, 0, 0.2, 0, 0, -0.1]);
const propagator = usadel.Propagator.riccati({ g, gt, dg, dgt, d2g, d2gt, h, dh, d2h });
const answers = { packed: [...propagator.pack()], density: [...propagator.density()] };
write('propagator.txt', JSON.stringify({ stored: JSON.stringify(propagator), ...answers }));

const film = { type: 'superconductor', coupling: 0.4, debye: 20, length: 3 };
const coupled = {
  temperature: 1,
  nodes: [{ type: 'normal' }, { type: 'vacuum' }],
  wires: [{ from: 0, to: 1, ...film }],
};
const tolerance = 1e-3;
const sweeps = [
  [circuit, { solver: 'solveSpectral', energies: [1, 5], positions: [0.5] }],
  [circuit, { solver: 'solveKinetic', energies: [1, 5], positions: [0.5] }],
  [circuit, { solver: 'currents', tolerance }],
  [circuit, { solver: 'linearResponse', tolerance, terminals: [1] }],
  [circuit, { solver: 'conductanceMatrix', energies: [0.5, 2, 30], tolerance }],
  [circuit, { solver: 'floatTerminals', nodes: [1], tolerance }],
  [coupled, { solver: 'selfConsistentGap', positions: [0.5], tolerance }],
  [coupled, { solver: 'criticalTemperature', tolerance }],
];
const checkpoint = node.checkpointFile(new URL('every-solver.sweep', folder));
for (const [spec, task] of sweeps) await usadel.sweep([spec], task, { checkpoint });
write('sweeps.txt', JSON.stringify(sweeps));

// A job as it waits in Redis, and its reply as a worker leaves it there.
const connection = new (require('ioredis').Redis)(url);
const jobs = new (require('bullmq').Queue)('version-1', { connection });
const messages = [];
const refused = [usadel.changeCircuit(circuit, { nodes: { 0: { gap: 1e30 } } }), sweeps[2][1]];
for (const [spec, task] of [sweeps[0], sweeps[2], refused]) {
  const stop = new AbortController();
  const runner = queue.queueRunner(url, { queue: 'version-1' });
  const waiting = usadel.sweep([spec], task, { runner, signal: stop.signal }).catch(() => {});
  while ((await jobs.getWaitingCount()) === 0) await sleep(10);
  const [{ id, data }] = await jobs.getWaiting();
  stop.abort();
  await waiting;
  await jobs.add(task.solver, data, { jobId: id });
  const worker = await queue.startQueueWorker(url, { queue: 'version-1', threads: 1 });
  while ((await jobs.getCompletedCount()) === 0) await sleep(10);
  await worker.close();
  messages.push({ id, job: data, reply: (await jobs.getJob(id)).returnvalue });
  await jobs.remove(id);
}
write('messages.txt', JSON.stringify(messages));
await jobs.close();
connection.disconnect();

const spectral = usadel.solveSpectral(circuit, { energies: [1, 5], positions: [0.5] });
write('spectra.h5', await hdf5.resultsToBytes({ circuit, spectral }));
