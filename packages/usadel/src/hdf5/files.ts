import { isNumError, NumError } from '@num/core';
import { defineCircuit } from '../circuit/define';
import { sameCircuit } from '../circuit/helpers';
import type { Circuit, CircuitSpec } from '../circuit/types';
import { decode, reading } from './decode';
import { checkPath, readBytes, replaceFile } from './disk';
import { encode } from './encode';
import { loadLibrary } from './library';
import { bytesIn, checkLoadOptions, checkSaveOptions, type LoadOptions, type SaveOptions } from './options';
import type { Results, ResultsSpec } from './results';

/** Starts the message of an error with what was being done. */
function naming<T>(task: string, work: Promise<T>): Promise<T> {
  return work.catch((error) => {
    throw isNumError(error)
      ? new NumError(error.code, `cannot ${task}: ${error.message}`, { cause: error.cause })
      : error;
  });
}

/** The last save in this program. Each waits for the one before, as one under a group reads what it is to keep. */
let lastSave: Promise<unknown> = Promise.resolve();

/** With a circuit, reads only what holds for it, and takes a missing file or group for an empty one. */
function load(source: unknown, options: LoadOptions, circuit?: Circuit): Promise<Results> {
  const { only, group } = checkLoadOptions(options);
  const given = bytesIn(source);
  const path = given ? 'the bytes' : checkPath('source', source, 'a path, a file URL, a Uint8Array or an ArrayBuffer');
  const choose = (stored: Circuit): typeof only =>
    only.filter((part) => !circuit || sameCircuit(circuit, stored, { ignore: part === 'kinetic' ? [] : ['biases'] }));
  const read = async (): Promise<Results> => {
    // First, so that a missing h5wasm shows before a long calculation and not when saving it.
    const library = await loadLibrary();
    const bytes = given ?? (await readBytes(path));
    const isThere = bytes && (!circuit || group === '/' || reading(library, bytes, group, (file) => file.has('')));
    if (isThere) return { ...decode(library, bytes, group, choose), ...(circuit && { circuit }) };
    if (circuit) return { circuit };
    throw new NumError('io', 'there is no such file');
  };
  return naming(`load ${path}`, read());
}

/**
 * The bytes of an HDF5 file in usadel1's layout, from which `loadResults` gives back the same bits. O(size).
 *
 * @example
 * const wire = { temperature: 1, nodes: [{ type: 'normal' }, { type: 'vacuum' }], wires: [{ from: 0, to: 1 }] } as const;
 * const bytes = await resultsToBytes({ circuit: wire });
 * (await loadResults(bytes)).circuit.temperature; // 1
 */
export async function resultsToBytes(results: ResultsSpec): Promise<Uint8Array<ArrayBuffer>> {
  return encode(await loadLibrary(), results);
}

/**
 * Writes a circuit and its results to an HDF5 file, in Node. The file is replaced atomically, so a crash leaves the old
 * one whole. With `group`, all else in the file is kept. O(size of the file).
 *
 * @example
 * const wire = { temperature: 1, nodes: [{ type: 'normal' }, { type: 'vacuum' }], wires: [{ from: 0, to: 1 }] } as const;
 * await saveResults('wire.h5', { circuit: wire, spectral: solveSpectral(wire, { energies: [1, 2] }) });
 * (await loadResults('wire.h5')).spectral?.a.shape; // [2, 1, 101]
 */
export async function saveResults(path: string | URL, results: ResultsSpec, options: SaveOptions = {}): Promise<void> {
  checkPath('path', path);
  const group = checkSaveOptions(options);
  const library = await loadLibrary();
  const whole = group === '/' ? encode(library, results) : undefined;
  const save = lastSave.then(async () => {
    const old = whole ? undefined : await readBytes(path);
    await replaceFile(path, whole ?? encode(library, results, group, old?.length ? old : undefined));
  });
  lastSave = save.catch(() => {});
  await naming(`save ${path}`, save);
}

/**
 * Reads a file of @num/usadel or of usadel1, from its path (in Node) or its bytes. A damaged, foreign or newer file is a
 * `parse` error, and nothing that a file names is run or opened. O(size), plus one spectral solution for a conductance
 * matrix of usadel1.
 *
 * @example
 * const wire = { temperature: 1, nodes: [{ type: 'normal' }, { type: 'vacuum' }], wires: [{ from: 0, to: 1 }] } as const;
 * const bytes = await resultsToBytes({ circuit: wire, kinetic: solveKinetic(wire, { energies: [1] }) });
 * (await loadResults(bytes, { only: ['kinetic'] })).kinetic?.fL.data[0]; // 0.4621
 */
export async function loadResults(
  source: string | URL | Uint8Array | ArrayBuffer,
  options: LoadOptions = {},
): Promise<Results> {
  return load(source, options);
}

/**
 * Like `loadResults`, but returns the given circuit with only those stored results that hold for it: none if there is no
 * such file or group or the circuits differ, and all but `kinetic` if only potentials and temperatures do. It never writes. O(size).
 *
 * @example
 * const wire = { temperature: 1, nodes: [{ type: 'normal' }, { type: 'vacuum' }], wires: [{ from: 0, to: 1 }] } as const;
 * const results = await resumeResults('resumed.h5', wire);
 * results.spectral ??= solveSpectral(wire);
 * await saveResults('resumed.h5', results);
 * 'spectral' in (await resumeResults('resumed.h5', { ...wire, temperature: 2 })); // true
 */
export async function resumeResults(
  source: string | URL | Uint8Array | ArrayBuffer,
  circuit: CircuitSpec,
  options: LoadOptions = {},
): Promise<Results> {
  return load(source, options, defineCircuit(circuit));
}
