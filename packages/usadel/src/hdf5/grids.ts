import { checkSameLength } from '@num/core/checks';
import type { Fields } from '../circuit/fields';
import { checkGrid, checkPosition } from '../solver-options';
import { checkArray, checkFields } from './checks';
import { COMPLEX, REAL, REAL_OR_COMPLEX } from './elements';
import { writeAxes, writeInstance, writeTextList } from './pickle';
import type { Reader } from './reader';
import type { Energies } from './results';
import type { Writer } from './writer';

/** One of usadel1's groups of arrays [energy, wire, position]. The names are those of the format, fixed for ever. */
const LAYOUTS = {
  spectral: { group: 'spectral', className: 'SpResult', arrays: ['a', 'b', 'da', 'db'] },
  coefficients: {
    group: 'coefficient',
    className: 'KineticCoefficients',
    arrays: ['DL', 'DT', 'TT', 'rjE', 'ijE', 'dDL', 'dDT', 'dTT', 'drjE', 'dijE', 'cTL', 'cTT'],
  },
  kinetic: { group: 'kinetic', className: 'KinResult', arrays: ['fL', 'fT', 'dfL', 'dfT', 'jL', 'jT'] },
};
type GridPart = keyof typeof LAYOUTS;

function checkEnergyList(name: string, value: unknown, mayBeComplex: boolean): Energies {
  const isComplex = mayBeComplex && typeof value === 'object' && value !== null && 're' in value;
  if (!isComplex) return checkGrid(name, value as Float64Array);
  const fields = checkFields(name, value, ['re', 'im']);
  const [re, im] = ['re', 'im'].map((key) => checkGrid(`${name}.${key}`, fields[key] as Float64Array));
  checkSameLength(`${name}.re`, re.length, `${name}.im`, im.length);
  return { re, im };
}

function checkAxes(
  part: GridPart,
  fields: Fields,
  wires: number,
): { energies: Energies; positions: Float64Array; shape: number[] } {
  const energies = checkEnergyList(`${part}.energies`, fields.energies, part !== 'kinetic');
  const positions = checkGrid(`${part}.positions`, fields.positions as Float64Array);
  for (const [i, position] of positions.entries()) checkPosition(`${part}.positions[${i}]`, position);
  return { energies, positions, shape: [('re' in energies ? energies.re : energies).length, wires, positions.length] };
}

/** Checks and writes a result, apart from its `otherKeys`. Returns its shape. */
export function writeGrids(
  file: Writer,
  part: GridPart,
  value: unknown,
  wires: number,
  otherKeys: string[] = [],
): number[] {
  const { group, className, arrays } = LAYOUTS[part];
  const fields = checkFields(part, value, ['energies', 'positions', ...arrays, ...otherKeys]);
  const { energies, positions, shape } = checkAxes(part, fields, wires);
  writeInstance(file, `/${group}`, className);
  writeAxes(file, `/${group}`, arrays);
  file.list(`/${group}/E`, energies);
  file.list(`/${group}/x`, positions);
  if (part === 'coefficients') writeTextList(file, `/${group}/to_evaluate`, arrays);
  else for (const [k, name] of ['ne', 'nwire', 'nx'].entries()) file.integer(`/${group}/${name}`, shape[k]);
  for (const name of arrays) {
    file.numbers(`/${group}/${name}`, checkArray(`${part}.${name}`, fields[name], shape, part === 'spectral'), shape);
  }
  return shape;
}

/** The energies, positions and arrays of a result, if the file has it. Sizes come from E and x, not from ne and nx. */
export function readGrids<Result>(file: Reader, part: GridPart, wires: number): Result | undefined {
  const { group, arrays } = LAYOUTS[part];
  if (!file.hasResult(group)) return undefined;
  const axes = { energies: file.read(`${group}/E`, REAL_OR_COMPLEX, [undefined]), positions: file.list(`${group}/x`) };
  const { energies, positions, shape } = checkAxes(part, axes, wires);
  const result: Fields = { energies, positions };
  for (const name of arrays) {
    const path = `${group}/${name}`;
    const entries = part === 'spectral' ? file.read(path, COMPLEX, shape) : { data: file.read(path, REAL, shape) };
    result[name] = { shape: [...shape], ...entries };
  }
  return result as Result;
}
