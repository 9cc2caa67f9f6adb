import { NumError } from '@num/core';
import { defineCircuit } from '../circuit/define';
import { checkFields } from './checks';
import { writeConductance } from './conductance';
import { reading } from './decode';
import { writeGrids } from './grids';
import { checkFileSize, isolated, type Library, SCRATCH } from './library';
import { type FileEntry, MEMBERS, readNeighbours, writeNeighbours } from './neighbours';
import { FORMAT, PARTS, type ResultsSpec } from './results';
import { writeSpectral } from './spectral';
import { writeGeometry } from './to-geometry';
import { Writer } from './writer';

function writeResults(file: Writer, results: ResultsSpec): void {
  const { spectral, coefficients, kinetic, conductance } = checkFields('results', results, ['circuit', ...PARTS]);
  const circuit = defineCircuit(results.circuit);
  file.group('/num');
  file.text('/num/format', FORMAT.format);
  file.text('/num/circuit', JSON.stringify(circuit));
  writeGeometry(file, circuit);
  if (spectral !== undefined) writeSpectral(file, spectral, circuit);
  if (coefficients !== undefined) writeGrids(file, 'coefficients', coefficients, circuit.wires.length);
  if (kinetic !== undefined) writeGrids(file, 'kinetic', kinetic, circuit.wires.length);
  const needsLatest = conductance !== undefined && writeConductance(file, conductance, circuit);
  // The oldest version that holds it, so that as many releases as possible can read the file.
  file.integer('/num/version', needsLatest ? FORMAT.version : 1);
}

/** What to copy from an old file, or undefined if the group can simply be added to it. */
function entriesToKeep(library: Library, old: Uint8Array, group: string): FileEntry[] | undefined {
  return reading(library, old, '/', (file, id) => {
    for (let path = group; path; path = path.slice(0, path.lastIndexOf('/'))) {
      if (file.has(path) && !file.hasGroup(path)) throw new NumError('io', `${path} is there already, and is no group`);
    }
    const taken = MEMBERS.filter((name) => file.has(`${group}/${name}`));
    if (taken.length === 0) return undefined;
    if (!file.hasGroup(`${group}/geometry`)) {
      throw new NumError('io', `${group}/${taken[0]} is there already, and is no part of a saved circuit`);
    }
    return readNeighbours(library, id, file, group);
  });
}

/** A file with the results under `group`, and all else that the file `old` holds. */
export function encode(library: Library, results: ResultsSpec, group = '/', old?: Uint8Array): Uint8Array<ArrayBuffer> {
  const { Module } = library;
  const kept = old && entriesToKeep(library, old, group);
  const failure = (cause: unknown): NumError =>
    new NumError('io', `cannot build the HDF5 file: ${(cause as Error)?.message}`, { cause });
  return isolated(Module, failure, () => {
    const isAdded = old && !kept;
    if (isAdded) Module.FS.writeFile(SCRATCH, old);
    // The oldest format that has checksums on its metadata.
    const handle = new library.File(SCRATCH, isAdded ? 'a' : 'w', { libver: 'v108' });
    const id = handle.file_id;
    const whole = new Writer(library, id, '');
    if (kept) writeNeighbours(whole, kept);
    if (!Module.get_attribute_names(id, '/').includes('hdf5pickle_protocol'))
      whole.group('/', { hdf5pickle_protocol: 1 });
    let root = '';
    for (const name of group.split('/').filter(Boolean)) {
      root += `/${name}`;
      if (Module.get_type(id, root) < 0) whole.group(root);
    }
    writeResults(new Writer(library, id, root), results);
    handle.close();
    const bytes = Module.FS.readFile(SCRATCH) as Uint8Array<ArrayBuffer>;
    checkFileSize('the file would have', bytes.length);
    return bytes;
  });
}
