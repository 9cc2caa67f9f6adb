import { isNumError, NumError } from '@num/core';
import {
  type Bands,
  type Fit,
  type FitDetails,
  type FitOptions,
  fitCurve,
  fitLine,
  fitModel,
  fitPolynomial,
  fitSegments,
  type ModelName,
} from '@num/stats';
import { parseFormula } from './formula';
import type { ColumnFlags, Selection } from './selection';
import { unitPer } from './variable';

export type Assignments = Record<string, number>;

export interface FitFlags extends ColumnFlags, Pick<FitOptions, 'robust' | 'relativeSigma'> {
  model?: string;
  degree?: number;
  count?: number;
  connected?: boolean;
  intercept?: boolean;
  start?: Assignments;
  fixed?: Assignments;
  lower?: Assignments;
  upper?: Assignments;
  level?: number;
}

export interface Parameter {
  name: string;
  unit: string;
  /** Whether it is a place on the x axis. */
  isPlace?: boolean;
}

/** A fit, with what each of its coefficients means. */
export interface Modelled {
  equation: string;
  fit: Fit & FitDetails & Bands<number> & { evaluate(xs: Float64Array): Float64Array };
  parameters: Parameter[];
}

export const EQUATIONS: Record<ModelName, string> = {
  exponential: 'amplitude exp(-rate x) + offset',
  power: 'amplitude x^exponent',
  gaussian: 'height exp(-((x - center) / width)^2 / 2) + offset',
  lorentzian: 'height / (1 + ((x - center) / width)^2) + offset',
  logistic: 'start + (end - start) / (1 + exp(-(x - center) / width))',
  sine: 'amplitude sin(2 pi frequency x + phase) + offset',
  'michaelis-menten': 'limit x / (half + x)',
};

const MODEL_FLAGS = ['degree', 'count', 'connected', 'intercept', 'start', 'fixed', 'lower', 'upper'] as const;

/** The options that every fit takes. A flag that this model has no use for is refused, so that it is not ignored. */
function optionsFor({ sigma, sigmaX }: Selection, flags: FitFlags, ...own: (typeof MODEL_FLAGS)[number][]): FitOptions {
  const stray = MODEL_FLAGS.find((flag) => flags[flag] !== undefined && flags[flag] !== true && !own.includes(flag));
  if (stray) {
    const flag = `--${flags[stray] === false ? 'no-' : ''}${stray}`;
    throw new NumError('invalid-input', `${flag} has no meaning for --model ${flags.model ?? 'line'}`);
  }
  const options = { sigma, sigmaX, robust: flags.robust, relativeSigma: flags.relativeSigma };
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}

function line(data: Selection, flags: FitFlags): Modelled {
  const { intercept = true } = flags;
  const fit = fitLine(data.x.values, data.y.values, { ...optionsFor(data, flags, 'intercept'), intercept });
  const parameters = [
    { name: 'intercept', unit: data.y.unit },
    { name: 'slope', unit: unitPer(data.y, data.x) },
  ];
  return {
    equation: intercept ? 'intercept + slope x' : 'slope x',
    fit,
    parameters: parameters.slice(-fit.coefficients.length),
  };
}

function polynomial(data: Selection, flags: FitFlags): Modelled {
  const fit = fitPolynomial(data.x.values, data.y.values, flags.degree ?? 2, optionsFor(data, flags, 'degree'));
  const parameters = Array.from(fit.coefficients, (_, k) => ({ name: `c${k}`, unit: unitPer(data.y, data.x, k) }));
  return {
    equation: parameters.map(({ name }, k) => name + (['', ' x'][k] ?? ` x^${k}`)).join(' + '),
    fit,
    parameters,
  };
}

function segments(data: Selection, flags: FitFlags): Modelled {
  const { x, y } = data;
  const { count, connected = true } = flags;
  if (flags.robust || data.sigmaX !== undefined) {
    throw new NumError('invalid-input', '--model segments takes none of --robust, --huber and --sigma-x');
  }
  const fit = fitSegments(x.values, y.values, { ...optionsFor(data, flags, 'count', 'connected'), count, connected });
  const numbered = (name: string, length: number, unit: string, isPlace = false): Parameter[] =>
    Array.from({ length }, (_, k) => ({ name: `${name}${k + 1}`, unit, isPlace }));
  const pieces = fit.slopes.length;
  const parameters = [
    ...numbered('slope', pieces, unitPer(y, x)),
    ...numbered('intercept', connected ? 1 : pieces, y.unit),
    ...numbered('break', connected ? pieces - 1 : 0, x.unit, true),
  ];
  const jumps =
    connected || pieces === 1
      ? ''
      : `, with jumps at x = ${Array.from(fit.breakPoints, (place) => Number(place.toPrecision(8))).join(', ')}`;
  return { equation: `${pieces} straight ${pieces === 1 ? 'piece' : 'pieces'}${jumps}`, fit, parameters };
}

function named(data: Selection, flags: FitFlags, model: ModelName): Modelled {
  const { x, y } = data;
  const { count, fixed, lower, upper } = flags;
  const fit = fitModel(model, x.values, y.values, {
    ...optionsFor(data, flags, 'count', 'fixed', 'lower', 'upper'),
    count,
    fixed,
    lower,
    upper,
  });
  const perX = x.unit && `per ${x.unit}`;
  const units: Record<string, string> = {
    center: x.unit,
    width: x.unit,
    half: x.unit,
    rate: perX,
    frequency: perX,
    phase: 'rad',
    exponent: '',
  };
  const parameters = Object.keys(fit.parameters).map((name) => {
    const kind = name.replace(/\d+$/, '');
    return { name, unit: units[kind] ?? (model === 'power' ? '' : y.unit), isPlace: kind === 'center' };
  });
  return {
    equation: `${EQUATIONS[model]}${count && count > 1 ? `, with ${count} terms over one offset` : ''}`,
    fit,
    parameters,
  };
}

function formula(data: Selection, flags: FitFlags, text: string): Modelled {
  const options = optionsFor(data, flags, 'start', 'fixed', 'lower', 'upper');
  const { names, evaluate } = parseFormula(text, flags.fixed);
  const listOf = (flag: 'start' | 'lower' | 'upper', fallback: (k: number) => number): number[] => {
    const given = new Map(Object.entries(flags[flag] ?? {}));
    const stray = [...given.keys()].find((name) => !names.includes(name));
    if (stray)
      throw new NumError('invalid-input', `--${flag} names ${stray}, but the parameters are ${names.join(', ')}`);
    return names.map((name, k) => given.get(name) ?? fallback(k));
  };
  const lower = listOf('lower', () => -Infinity);
  const upper = listOf('upper', () => Infinity);
  const start = listOf('start', (k) => Math.max(lower[k], Math.min(upper[k], 1)));
  try {
    const fit = fitCurve(evaluate, data.x.values, data.y.values, start, { ...options, lower, upper });
    return { equation: text, fit, parameters: names.map((name) => ({ name, unit: '' })) };
  } catch (cause) {
    if (!isNumError(cause)) throw cause;
    const message = cause.message
      .replace(/\b(?:p|parameters?|coefficients)\[(\d+)\]|\bparameter (\d+)/g, (entry, a, b) => names[a ?? b] ?? entry)
      .replace(
        /\b(initial|lower|upper)\[(\d+)\]/g,
        (_, list, k) => `--${list === 'initial' ? 'start' : list} ${names[k]}`,
      )
      .replace(/\binitial\b/g, '--start');
    const remedy =
      cause.code === 'no-convergence' && !flags.start ? `; give starting values, as in --start ${names[0]}=2` : '';
    throw new NumError(cause.code, message + remedy, { cause });
  }
}

export function modelled(data: Selection, flags: FitFlags): Modelled {
  const { model = 'line' } = flags;
  if (model === 'line') return line(data, flags);
  if (model === 'polynomial') return polynomial(data, flags);
  if (model === 'segments') return segments(data, flags);
  return Object.hasOwn(EQUATIONS, model) ? named(data, flags, model as ModelName) : formula(data, flags, model);
}
