import { describeValue, invalidArgument } from '../arguments';
import { NumError } from '../errors';
import { CODATA_2022 } from './codata-2022';

export interface PhysicalConstant {
  value: number;
  /** The standard uncertainty, in the same unit; 0 for an exact constant. */
  uncertainty: number;
  /** As NIST writes it, such as 'J K^-1'; empty for a pure number. */
  unit: string;
}

/** The names that `codata` knows, in the order of NIST's table. */
export function codataNames(): string[] {
  return Object.keys(CODATA_2022);
}

/**
 * A CODATA 2022 recommended value, by its name in NIST's table.
 *
 * @example
 * codata('electron mass'); // { value: 9.1093837139e-31, uncertainty: 2.8e-40, unit: 'kg' }
 */
export function codata(name: string): PhysicalConstant {
  if (typeof name !== 'string') throw invalidArgument('name', 'a string', name);
  if (Object.hasOwn(CODATA_2022, name)) {
    const [value, uncertainty, unit] = CODATA_2022[name];
    return { value, uncertainty, unit };
  }
  const words = name.toLowerCase().split(' ');
  const similar = codataNames()
    .filter((known) => words.every((word) => known.toLowerCase().includes(word)))
    .sort((a, b) => a.length - b.length);
  const advice = similar.length > 0 ? `try '${similar.slice(0, 3).join("', '")}'` : 'codataNames() lists them';
  throw new NumError('invalid-input', `no constant has the name ${describeValue(name)}; ${advice}`);
}
