import { type ComplexNdArray, complexMultiply } from '@num/core';
import { checkNumber, invalidArgument } from '@num/core/checks';
import { circuitFromJSON } from '../circuit/define';
import type { Fields } from '../circuit/fields';
import type { Circuit } from '../circuit/types';
import { densityFrom } from '../spectral/field';
import type { Spectral } from '../spectral/result';
import { checkArray, checkOrigin } from './checks';
import { REAL } from './elements';
import { readGrids, writeGrids } from './grids';
import type { Reader } from './reader';
import type { Energies } from './results';
import { readSolutions, writeSolutions } from './solutions';
import type { Writer } from './writer';

const OWN = '/num/spectral';

function checkTolerance(tolerance: unknown): number {
  if (checkNumber('spectral.tolerance', tolerance) > 0) return tolerance as number;
  throw invalidArgument('spectral.tolerance', 'above 0', tolerance);
}

export function writeSpectral(file: Writer, value: unknown, circuit: Circuit): void {
  const ownKeys = ['circuit', 'tolerance', 'densityOfStates', 'solutions'];
  const shape = writeGrids(file, 'spectral', value, circuit.wires.length, ownKeys);
  const { circuit: origin, tolerance, densityOfStates, solutions } = value as Fields;
  file.group(OWN);
  file.text(`${OWN}/circuit`, JSON.stringify(checkOrigin('spectral.circuit', origin, circuit)));
  file.number(`${OWN}/tolerance`, checkTolerance(tolerance));
  file.numbers(`${OWN}/densityOfStates`, checkArray('spectral.densityOfStates', densityOfStates, shape), shape);
  writeSolutions(file, solutions, shape[0], shape[1]);
}

/** The density of states, which usadel1 does not store. */
function densityOf(a: ComplexNdArray, b: ComplexNdArray): Float64Array {
  return a.re.map((_, k) => {
    const { re, im } = complexMultiply({ re: a.re[k], im: a.im[k] }, { re: b.re[k], im: b.im[k] });
    return densityFrom(re, im);
  });
}

export function readSpectral(file: Reader, circuit: Circuit): Spectral<Energies> | undefined {
  const grids = readGrids<Spectral<Energies>>(file, 'spectral', circuit.wires.length);
  if (!grids) return undefined;
  const shape = [...grids.a.shape];
  if (!file.isOwn) {
    const densityOfStates = { shape, data: densityOf(grids.a, grids.b) };
    return { ...grids, circuit, tolerance: Infinity, densityOfStates, solutions: [] };
  }
  return {
    ...grids,
    circuit: checkOrigin('spectral.circuit', circuitFromJSON(file.text(`${OWN}/circuit`)), circuit),
    tolerance: checkTolerance(file.number(`${OWN}/tolerance`)),
    densityOfStates: { shape, data: file.read(`${OWN}/densityOfStates`, REAL, shape) },
    solutions: readSolutions(file, shape[0], shape[1]),
  };
}
