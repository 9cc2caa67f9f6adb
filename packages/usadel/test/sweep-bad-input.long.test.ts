import { testBadInput } from '@num/config/bad-input';
import { varyPhase, varyPotential, varyTemperature } from '../src';
import * as node from '../src/node';
import { queueRunner } from '../src/queue';
import { readJob, readReply, writeJob, writeReply } from '../src/sweep/messages';
import { planSweep } from '../src/sweep/plan';
import { between, N, S } from './circuits';

const circuit = { temperature: 1, nodes: [S(2), N(1)], wires: [{ from: 0, to: 1 }] };
const task = { solver: 'solveSpectral', energies: [1, 3], positions: [0.5], tolerance: 1e-3 };
const options = { onPoint() {}, onProgress() {}, signal: new AbortController().signal };

// The harness cannot wait for a promise, so it gets the part of `sweep` that checks. Nothing here opens a file or a
// connection: runners and checkpoints do that only once a sweep uses them.
const api = {
  ...node,
  queueRunner,
  varyPhase,
  varyPotential,
  varyTemperature,
  sweep: (circuits, given, settings = {}) => planSweep(circuits, given, settings).circuits,
  drawBar: (progress) => node.progressBar({ stream: { isTTY: true, write() {} } })(progress),
  readJob: (text) => readJob(text).circuit,
  readReply: (text) => readReply(text).error?.code ?? 'solved',
};

testBadInput(api, {
  sweep: [[circuit, circuit], task, options],
  'sweep, of floatTerminals': [[circuit], { solver: 'floatTerminals', nodes: [1] }],
  varyPhase: [circuit, [0, 1], 0],
  varyPotential: [circuit, [0, 1], 1],
  varyTemperature: [circuit, [0, 1]],
  'varyTemperature, of a terminal': [circuit, [0, 1], 1],
  threadRunner: { args: [{ threads: 2 }], methods: { run: null } },
  queueRunner: { args: ['redis://redis.invalid:6379/0', { queue: 'night' }], methods: { run: null } },
  checkpointFile: { args: ['night.sweep'], methods: { open: null } },
  progressBar: [{ stream: { isTTY: false, write() {} } }],
  drawBar: [{ done: 1, failed: 0, total: 3 }],
  readJob: [writeJob(task, between(S(2), N(1)))],
  readReply: [writeReply({ value: { charge: Float64Array.of(1, -0), at: Infinity } })],
});
