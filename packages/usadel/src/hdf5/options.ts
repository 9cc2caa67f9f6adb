import { checkChoice, checkLength, checkOptions, invalidArgument } from '@num/core/checks';
import { PARTS, type Part } from './results';

export interface LoadOptions {
  /** The results to read, beside the circuit. Default: all. */
  only?: readonly ('spectral' | 'coefficients' | 'kinetic' | 'conductance')[];
  /** The group that holds `geometry`, if usadel1 saved under one. Default: '/'. */
  group?: string;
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
