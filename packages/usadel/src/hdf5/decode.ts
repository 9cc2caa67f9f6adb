import { isNumError, NumError } from '@num/core';
import { checkFormat } from '@num/core/results';
import { circuitFromJSON } from '../circuit/define';
import type { Circuit } from '../circuit/types';
import { readConductance } from './conductance';
import { circuitOf } from './from-geometry';
import { readGeometry } from './geometry';
import { readGrids } from './grids';
import { checkFileSize, isolated, type Library, SCRATCH } from './library';
import { precheck } from './precheck';
import { damage, Reader } from './reader';
import { FORMAT, type Part, type Results } from './results';
import { readSpectral } from './spectral';

const READERS: Record<Part, (file: Reader, circuit: Circuit) => unknown> = {
  spectral: readSpectral,
  coefficients: (file, { wires }) => readGrids(file, 'coefficients', wires.length),
  kinetic: (file, { wires }) => readGrids(file, 'kinetic', wires.length),
  conductance: readConductance,
};

function readCircuit(file: Reader): Circuit {
  if (!file.has('num/format')) {
    if (file.hasGroup('geometry')) return circuitOf(readGeometry(file));
    throw damage('it has no group geometry, so it is from neither usadel1 nor @num/usadel, or needs the option group');
  }
  checkFormat(FORMAT, { format: file.text('num/format'), version: file.number('num/version') });
  file.isOwn = true;
  // Only for the checksums: a change to /geometry must not go unnoticed just because we have a better copy.
  readGeometry(file);
  return circuitFromJSON(file.text('num/circuit'));
}

/** Opens a file's bytes for `read`. What fails a check on the way is a `parse` error. */
export function reading<T>(
  library: Library,
  bytes: Uint8Array,
  group: string,
  read: (file: Reader, id: bigint) => T,
): T {
  checkFileSize('it has', bytes.length);
  precheck(bytes);
  let file: Reader | undefined;
  const failure = (cause: unknown): NumError => {
    const fault = file
      ? `damaged at ${file.place}, or compressed there by other means than gzip`
      : 'truncated or damaged';
    return new NumError('parse', `it is ${fault}`, { cause });
  };
  try {
    return isolated(library.Module, failure, () => {
      library.Module.FS.writeFile(SCRATCH, bytes);
      const handle = new library.File(SCRATCH, 'r');
      file = new Reader(library.Module, handle.file_id, bytes.length, group);
      const value = read(file, handle.file_id);
      handle.close();
      return value;
    });
  } catch (cause) {
    if (isNumError(cause) && cause.code === 'invalid-input') throw new NumError('parse', cause.message, { cause });
    throw cause;
  }
}

/** `choose` says which results to read, once the circuit is known. */
export function decode(
  library: Library,
  bytes: Uint8Array,
  group: string,
  choose: (circuit: Circuit) => readonly Part[],
): Results {
  return reading(library, bytes, group, (file) => {
    const results: Results = { circuit: readCircuit(file) };
    for (const part of choose(results.circuit)) {
      const value = READERS[part](file, results.circuit);
      if (value) Object.assign(results, { [part]: value });
    }
    return results;
  });
}
