import { isNumError } from '@num/core';
import type { CircuitSpec } from '../circuit/types';
import type { StackSpec } from './types';

export const SPIN_OF_LAYER = ['exchange', 'spinOrbitField', 'spinOrbitScattering', 'depairing'];
export const SPIN_OF_NODE = ['polarization', 'spinMixing'];

export function without<T extends object>(fields: T, keys: readonly string[]): T {
  return Object.fromEntries(Object.entries(fields).filter(([key]) => !keys.includes(key))) as T;
}

/** The circuit that a stack is without its spin: wire k runs from node k to node k + 1. */
export function withoutSpin({ temperature, layers, nodes }: Required<StackSpec>): CircuitSpec {
  return {
    temperature,
    nodes: nodes.map((node) => without(node, SPIN_OF_NODE)),
    wires: layers.map((layer, k) => ({ ...without(layer, SPIN_OF_LAYER), from: k, to: k + 1 })),
  };
}

/** Runs code that is shared with circuits, whose errors speak of wires. */
export function inLayers<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (isNumError(error)) error.message = error.message.replace(/\bwire(?=s?\b)/g, 'layer');
    throw error;
  }
}
