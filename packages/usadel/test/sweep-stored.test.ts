import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { sweep } from '../src';
import { checkpointFile } from '../src/node';
import { decode, encode } from '../src/sweep/codec';
import { readJob, readReply, writeJob, writeReply } from '../src/sweep/messages';
import { solvePoint } from '../src/sweep/solvers';
import { between, N } from './circuits';
import { CURRENTS, junctions, SWEEPS, scratchFolder, TOO_STIFF } from './sweep-setup';

const folder = scratchFolder();
let files = 0;
const newPath = () => join(folder, `${files++}.sweep`);

/** The points, and how many of them came from the checkpoint. */
async function resume(path, circuits, task = CURRENTS) {
  let reused: number;
  const onProgress = ({ done }) => {
    reused ??= done;
  };
  const points = await sweep(circuits, task, { checkpoint: checkpointFile(path), onProgress });
  return { points, reused };
}

describe('encoding', () => {
  test('any bits of a typed array come back, also from a part of a buffer', () => {
    fc.assert(
      fc.property(fc.bigUint64Array({ minLength: 1 }), (bits) => {
        const copy = decode(encode('data', new Float64Array(bits.buffer).subarray(1)));
        expect(new BigUint64Array(copy.buffer)).toEqual(bits.slice(1));
      }),
    );
  });

  test('any plain data comes back', () => {
    const key = fc.constantFrom('a', 'toJSON', 'length', '0', '\n');
    const values = [fc.double(), fc.string({ unit: 'binary' }), fc.constantFrom(-0, NaN, -Infinity, undefined, null)];
    const data = fc.anything({ key, values: [...values, fc.boolean(), fc.int32Array(), fc.float32Array()] });
    fc.assert(fc.property(data, (value) => void expect(decode(encode('data', value))).toStrictEqual(value)));
  });

  test('stored text reaches no prototype and no global', () => {
    expect(Object.getPrototypeOf(decode('{"__proto__":{"a":1}}'))).toBe(Object.prototype);
    expect(() => decode('{"$":"Function","bytes":""}')).toFailWith('invalid-input', /kind of an array/);
    expect(() => decode('{"$":"Float64Array","bytes":"AAAA"}')).toFailWith('invalid-input', /whole Float64Array/);
    expect(() => decode('{"$":"number","bytes":""}')).toFailWith('invalid-input', /8 bytes/);
  });
});

describe('jobs and replies', () => {
  const job = writeJob(CURRENTS, junctions(1)[0]);

  test('version 1 is read', () => {
    const circuit =
      '{"temperature":1,"nodes":[{"type":"normal"},{"type":"normal","potential":2}],"wires":[{"from":0,"to":1}]}';
    const read = readJob(
      `{"format":"@num/usadel/sweep-job","version":1,"task":{"solver":"currents"},"circuit":${circuit}}`,
    );
    expect(solvePoint(read.task, read.circuit).value.charge).toBeNear([2], 1e-6);
    const reply = '{"format":"@num/usadel/sweep-reply","version":1,"value":{"$":"number","bytes":"AAAAAAAA8H8="}}';
    expect(readReply(reply)).toEqual({ value: Infinity });
  });

  test('a damaged, foreign or newer one is a parse error', () => {
    expect(() => readJob(job.replace('"version":1', '"version":2'))).toFailWith('parse', /newer/);
    expect(() => readJob(job.replace('currents', 'node:fs'))).toFailWith('parse', /task.solver/);
    for (const text of [job.slice(0, -1), '{}', 'null', {}, undefined]) {
      expect(() => readJob(text)).toFailWith('parse');
      expect(readReply(text).error.code).toBe('parse');
    }
    expect(readReply(writeReply({ error: { code: 'other', message: '' } })).error.code).toBe('parse');
  });

  test('a result that is too large fails its point', () => {
    expect(readReply(writeReply({ value: new Float64Array(2 ** 25) })).error.code).toBe('limit');
  });
});

describe('checkpointFile', () => {
  test.each(SWEEPS)(
    '$task.solver comes back the same, and a failed point is tried again',
    async ({ circuits, task }) => {
      const path = newPath();
      const { points } = await resume(path, circuits, task);
      expect(await resume(pathToFileURL(path), circuits, task)).toStrictEqual({ points, reused: circuits.length - 1 });
    },
  );

  test('a cancelled sweep resumes', async () => {
    const [path, controller] = [newPath(), new AbortController()];
    const onProgress = ({ done }) => done === 2 && controller.abort();
    const options = { checkpoint: checkpointFile(path), signal: controller.signal, onProgress };
    await expect(sweep(junctions(5), CURRENTS, options)).rejects.toThrow(/abort/);
    expect(await resume(path, junctions(5))).toEqual({ points: await sweep(junctions(5), CURRENTS), reused: 2 });
    expect(readFileSync(path, 'utf8').trim().split('\n')).toHaveLength(6);
  });

  test('a point is reused only for the same circuit, solver and options, at any index', async () => {
    const path = newPath();
    await resume(path, junctions(2));
    const more = [TOO_STIFF, ...junctions(4).reverse()];
    expect(await resume(path, more)).toEqual({ points: await sweep(more, CURRENTS), reused: 2 });
    const reusedFor = async (task) => (await resume(path, junctions(1), task)).reused;
    expect(await reusedFor({ tolerance: 1e-3, position: undefined, solver: 'currents' })).toBe(1);
    expect(await reusedFor({ ...CURRENTS, tolerance: 1e-4 })).toBe(0);
    expect(await reusedFor({ ...CURRENTS, solver: 'solveSpectral', energies: [0] })).toBe(0);
    expect(await reusedFor({ ...CURRENTS, solver: 'solveSpectral', energies: [-0] })).toBe(0);
    expect(await reusedFor({ ...CURRENTS, solver: 'solveKinetic', energies: [0] })).toBe(0);
  });

  test('a file cut off at any byte keeps its whole records, and is mended', async () => {
    const [path, circuits] = [newPath(), [between(N(), N()), between(N(), N(), { length: 2 })]];
    const { points } = await resume(path, circuits);
    const whole = readFileSync(path, 'utf8');
    const ends = [...whole.matchAll(/\n/g)].flatMap(({ index }) => [index, index + 1]);
    for (const length of [0, ...ends, ...fc.sample(fc.nat(whole.length), 30)]) {
      const text = whole.slice(0, length);
      writeFileSync(path, text);
      expect(await resume(path, circuits)).toEqual({ points, reused: Math.max(0, text.split('\n').length - 2) });
      expect(readFileSync(path, 'utf8')).toBe(whole);
    }
  });

  test('a record may be longer than what is read at once', async () => {
    const [path, task] = [newPath(), { solver: 'solveSpectral', energies: [1, 2], positions: Array(8000).fill(0.5) }];
    const { points } = await resume(path, junctions(2), task);
    const again = await resume(path, junctions(2), task);
    expect([again.reused, encode('', again.points) === encode('', points)]).toEqual([2, true]);
  });

  test('a damaged, foreign or newer file is refused and left as it is', async () => {
    const path = newPath();
    await resume(path, junctions(2));
    const whole = readFileSync(path, 'utf8');
    for (const [text, message] of [
      [whole.replace('charge', 'change'), /line 2 is damaged/],
      [whole.replace('"version":1', '"version":2'), /newer/],
      [whole.replace('checkpoint', 'circuit'), /format must be/],
      ['my thesis', /another kind of file/],
    ]) {
      writeFileSync(path, text);
      await expect(resume(path, [])).rejects.toMatchObject({ code: 'parse', message: expect.stringMatching(message) });
      expect(readFileSync(path, 'utf8')).toBe(text);
    }
  });

  test('a path that cannot be written is an io error', async () => {
    for (const path of [folder, join(folder, 'missing', 'a.sweep')]) {
      await expect(resume(path, junctions(1))).rejects.toMatchObject({ code: 'io' });
    }
  });

  test('a file of version 1 is read', async () => {
    const path = newPath();
    writeFileSync(path, readFileSync(new URL('fixtures/version-1.sweep', import.meta.url)));
    const { points, reused } = await resume(path, [between(N(), N(6), {}, 1)]);
    expect([reused, points[0].value.charge[0]]).toBeNear([1, 6], 1e-3);
  });
});
