import type { Position } from '@num/core';
import type { Bands, FitDetails, FitOptions, SigmaXOptions } from '../fit/types';
import type { CurveFit } from '../nonlinear/types';

/** The parameters of each model, in the order of its `coefficients`. */
interface ModelParameters {
  /** amplitude · exp(-rate · x) + offset */
  exponential: 'amplitude' | 'rate' | 'offset';
  /** amplitude · x^exponent, for x ≥ 0 */
  power: 'amplitude' | 'exponent';
  /** height · exp(-((x - center) / width)² / 2) + offset */
  gaussian: 'height' | 'center' | 'width' | 'offset';
  /** height / (1 + ((x - center) / width)²) + offset */
  lorentzian: 'height' | 'center' | 'width' | 'offset';
  /** start + (end - start) / (1 + exp(-(x - center) / width)) */
  logistic: 'start' | 'end' | 'center' | 'width';
  /** amplitude · sin(2π · frequency · x + phase) + offset */
  sine: 'amplitude' | 'frequency' | 'phase' | 'offset';
  /** limit · x / (half + x) */
  'michaelis-menten': 'limit' | 'half';
}

export type ModelName = keyof ModelParameters;

/** In a sum, the parameters of the terms are numbered from 1: height1, center1, width1, height2 and so on. */
export type ParameterName<Name extends ModelName = ModelName> =
  ModelParameters[Name] | `${Exclude<ModelParameters[Name], 'offset'>}${number}`;

export interface FitModelOptions<Name extends ModelName = ModelName> extends FitOptions, SigmaXOptions {
  /** How many exponentials, peaks or sines to sum over one offset. Default: 1. */
  count?: number;
  /** Parameters to hold, such as `{ offset: 0 }`. In a sum, a name without its number stands for every term's. */
  fixed?: Partial<Record<ParameterName<Name>, number>>;
  /** The least values of parameters, named as in `fixed`. */
  lower?: Partial<Record<ParameterName<Name>, number>>;
  /** The greatest values of parameters, named as in `fixed`. */
  upper?: Partial<Record<ParameterName<Name>, number>>;
  /** The x at which an exponential's amplitude or a sine's phase is given, such as the first timestamp. Default: 0. */
  origin?: Position;
}

/** The result of `fitModel`. */
export interface NamedFit<Name extends ModelName = ModelName> extends CurveFit<Position>, FitDetails, Bands {
  readonly model: Name;
  /** The `coefficients` by name, in their order. */
  readonly parameters: Readonly<Record<ParameterName<Name>, number>>;
  /** The `standardErrors` by name. */
  readonly errors: Readonly<Record<ParameterName<Name>, number>>;
}
