// Saving under a group keeps the rest of the file. h5wasm cannot delete, so where the group already holds results, the
// rest is copied into a new file.

import { NumError } from '@num/core';
import type { Library } from './library';
import type { RawData, Reader } from './reader';
import type { Writer } from './writer';

/** What one save writes in its group. */
export const MEMBERS = ['num', 'geometry', 'spectral', 'coefficient', 'kinetic', 'G'];
/** Deeper than this, groups are taken to be linked in a cycle. */
const MAX_DEPTH = 64;

/** A group, or with `data` a dataset. */
export interface FileEntry {
  path: string;
  data?: RawData;
  attributes: [name: string, data: RawData][];
}

/** Everything in a file but the results under `group`, with each group before its members. */
export function readNeighbours({ Module }: Library, id: bigint, file: Reader, group: string): FileEntry[] {
  const entries: FileEntry[] = [];
  const refuse = (path: string): never => {
    const reason = `replacing the results in ${group} would lose ${path}, which is of a kind that cannot be copied`;
    throw new NumError('io', `${reason}; save under a new group, or to another file`);
  };
  const visit = (path: string, depth: number): void => {
    const type = Module.get_type(id, path);
    if ((type !== Module.H5G_GROUP && type !== Module.H5G_DATASET) || depth > MAX_DEPTH) refuse(path);
    const attributes = Module.get_attribute_names(id, path)
      // PyTables gives each node a title with no value.
      .filter((name) => Module.get_attribute_metadata(id, path, name).shape)
      .map((name): [string, RawData] => [name, file.raw(path, name) ?? refuse(`the attribute ${name} of ${path}`)]);
    entries.push({ path, attributes, ...(type === Module.H5G_DATASET && { data: file.raw(path) ?? refuse(path) }) });
    if (type === Module.H5G_DATASET) return;
    for (const name of Module.get_names(id, path, false)) {
      if (path !== group || !MEMBERS.includes(name)) visit(`${path === '/' ? '' : path}/${name}`, depth + 1);
    }
  };
  visit('/', 0);
  return entries;
}

export function writeNeighbours(file: Writer, entries: FileEntry[]): void {
  for (const { path, data, attributes } of entries) {
    if (data) file.raw(data, path);
    else file.group(path);
    for (const [name, value] of attributes) file.raw(value, path, name);
  }
}
