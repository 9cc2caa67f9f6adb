import { NumError } from '@num/core';
import { defineCircuit } from '../circuit/define';
import { checkFields } from './checks';
import { writeConductance } from './conductance';
import { writeGrids } from './grids';
import { isolated, type Library, SCRATCH } from './library';
import { FORMAT, PARTS, type ResultsSpec } from './results';
import { writeSpectral } from './spectral';
import { writeGeometry } from './to-geometry';
import { Writer } from './writer';

export function encode(library: Library, results: ResultsSpec): Uint8Array<ArrayBuffer> {
  const { spectral, coefficients, kinetic, conductance } = checkFields('results', results, ['circuit', ...PARTS]);
  const circuit = defineCircuit(results.circuit);
  const failure = (cause: unknown): NumError =>
    new NumError('io', `cannot build the HDF5 file: ${(cause as Error)?.message}`, { cause });
  return isolated(library.Module, failure, () => {
    // The oldest format that has checksums on its metadata.
    const handle = new library.File(SCRATCH, 'w', { libver: 'v108' });
    const file = new Writer(library, handle.file_id);
    file.group('/', { hdf5pickle_protocol: 1 });
    file.group('/num');
    file.text('/num/format', FORMAT.format);
    file.integer('/num/version', FORMAT.version);
    file.text('/num/circuit', JSON.stringify(circuit));
    writeGeometry(file, circuit);
    if (spectral !== undefined) writeSpectral(file, spectral, circuit);
    if (coefficients !== undefined) writeGrids(file, 'coefficients', coefficients, circuit.wires.length);
    if (kinetic !== undefined) writeGrids(file, 'kinetic', kinetic, circuit.wires.length);
    if (conductance !== undefined) writeConductance(file, conductance, circuit);
    handle.close();
    return library.Module.FS.readFile(SCRATCH) as Uint8Array<ArrayBuffer>;
  });
}
