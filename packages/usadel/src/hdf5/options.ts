import { checkChoice, checkLength, checkOptions, invalidArgument } from '@num/core/checks';
import { MEMBERS } from './neighbours';
import { PARTS, type Part } from './results';

const MAX_GROUP_DEPTH = 32;

export interface LoadOptions {
  /** The results to read, beside the circuit. Default: all. */
  only?: readonly ('spectral' | 'coefficients' | 'kinetic' | 'conductance')[];
  /** The group that holds `geometry`, if the results were saved under one. Default: '/'. */
  group?: string;
}

export interface SaveOptions {
  /** The group to save under, such as 'runs/1'. The rest of the file is then kept. Default: '/', replacing the file. */
  group?: string;
}

/** The group as an absolute path. */
export function checkSaveOptions(options: SaveOptions): string {
  const { group = '/' } = checkOptions(options, ['group']);
  const names = typeof group === 'string' ? group.split('/').filter(Boolean) : [''];
  // A group with such a name would be taken for a part of the results beside it, and replaced with them.
  if (names.length > MAX_GROUP_DEPTH || names.some((name) => /^\.{0,2}$|\0/.test(name) || MEMBERS.includes(name))) {
    throw invalidArgument(
      'group',
      `a path of up to ${MAX_GROUP_DEPTH} names, none of them ${MEMBERS.join(', ')}`,
      group,
    );
  }
  return `/${names.join('/')}`;
}

export function checkLoadOptions(options: LoadOptions): { only: Part[]; group: string } {
  const { only = PARTS, group = '/' } = checkOptions(options, ['only', 'group']);
  if (typeof group !== 'string' || group.includes('\0')) throw invalidArgument('group', 'a path in the file', group);
  const listed = new Set<Part>();
  for (let i = 0, count = checkLength('only', only); i < count; i++)
    listed.add(checkChoice(`only[${i}]`, only[i], PARTS));
  return { only: [...listed], group };
}

/** The bytes, if the value holds any. By tag rather than instanceof, to accept those from another realm. */
export function bytesIn(source: unknown): Uint8Array | undefined {
  const tag = Object.prototype.toString.call(source);
  if (tag === '[object ArrayBuffer]') return new Uint8Array(source as ArrayBuffer);
  return ArrayBuffer.isView(source) && tag === '[object Uint8Array]' ? (source as Uint8Array) : undefined;
}
