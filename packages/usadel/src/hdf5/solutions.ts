import { checkInteger, checkLength, checkObject, checkSameLength, invalidArgument } from '@num/core/checks';
import type { Field } from '../spectral/field';
import { ELEMENT_SIZE } from '../spectral/layout';
import { checkEntries } from './checks';
import type { Reader } from './reader';
import type { Writer } from './writer';

/**
 * Named for the layout of `Field`. A release that changes the layout must use another name: it then finds no solutions
 * in older files and solves afresh, while all their arrays still open.
 */
const GROUP = '/num/spectral/solutions-gauss8';
/** The numbers that each list has for an element. */
const WIDTHS = { lefts: 1, rights: 1, paths: 1, values: ELEMENT_SIZE };

function join(lists: Float64Array[]): Float64Array {
  const joined = new Float64Array(lists.reduce((sum, list) => sum + list.length, 0));
  let end = 0;
  for (const list of lists) {
    joined.set(list, end);
    end += list.length;
  }
  return joined;
}

export function writeSolutions(file: Writer, solutions: unknown, energies: number, wires: number): void {
  if (solutions === undefined) return;
  if (!Array.isArray(solutions)) throw invalidArgument('spectral.solutions', 'an array', solutions);
  if (checkLength('spectral.solutions', solutions) === 0) return;
  checkSameLength('spectral.solutions', solutions.length, 'spectral.energies', energies);
  const rows = Array.from(solutions, (solution, i): Record<string, Float64Array> => {
    const name = `spectral.solutions[${i}]`;
    const { mesh, values } = checkObject(name, solution);
    const lists: Record<string, unknown> = { ...checkObject(`${name}.mesh`, mesh), values };
    const firsts = checkEntries(`${name}.firsts`, lists.firsts, wires + 1);
    const count = checkInteger(`${name}.firsts[${wires}]`, firsts[wires], 1);
    const checked = Object.entries(WIDTHS).map(([key, width]) => [
      key,
      checkEntries(`${name}.${key}`, lists[key], width * count),
    ]);
    return { firsts, ...Object.fromEntries(checked) };
  });
  file.group(GROUP);
  for (const key of Object.keys(rows[0])) file.list(`${GROUP}/${key}`, join(rows.map((row) => row[key])));
}

/** Only the lengths are checked here. The solvers check the meshes that they are given. */
export function readSolutions(file: Reader, energies: number, wires: number): Field[] {
  if (!file.hasGroup(GROUP)) return [];
  const firsts = file.list(`${GROUP}/firsts`, energies * (wires + 1));
  const rows = Array.from({ length: energies }, (_, i) => firsts.subarray(i * (wires + 1), (i + 1) * (wires + 1)));
  const total = rows.reduce((sum, row) => sum + checkInteger(`each count in ${GROUP}/firsts`, row[wires], 1), 0);
  const [lefts, rights, paths, values] = Object.entries(WIDTHS).map(([key, width]) =>
    file.list(`${GROUP}/${key}`, width * total),
  );
  let end = 0;
  return rows.map((row) => {
    const start = end;
    end += row[wires];
    const run = (list: Float64Array): number[] => Array.from(list.subarray(start, end));
    const mesh = { firsts: Array.from(row), lefts: run(lefts), rights: run(rights), paths: run(paths) };
    return { mesh, values: values.slice(WIDTHS.values * start, WIDTHS.values * end) };
  });
}
