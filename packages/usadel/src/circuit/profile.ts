import { type Complex, linspace } from '@num/core';
import { checkInteger, checkLength, checkOptions, checkSameLength, checkSize, invalidArgument } from '@num/core/checks';
import { findInterval, interpolate } from '@num/interp';
import { anyNumber, type Fields, type NumberCheck } from './fields';
import type { GapProfile, Profile, Wire } from './types';

const MAX_SAMPLES = 10_001;
const MAX_DEGREE = 32;

function checkList(name: string, list: unknown, check: NumberCheck): readonly number[] {
  const length = checkSize(name, checkLength(name, list), MAX_SAMPLES);
  if (length < 2) throw invalidArgument(`${name}.length`, 'at least 2', length);
  return Object.freeze(Array.from({ length }, (_, i) => check(`${name}[${i}]`, (list as unknown[])[i])));
}

/** Positions that ascend from 0 to 1. */
export function checkSpan(name: string, list: unknown): readonly number[] {
  const positions = checkList(name, list, anyNumber);
  const last = positions.length - 1;
  if (positions[0] !== 0) throw invalidArgument(`${name}[0]`, '0', positions[0]);
  if (positions[last] !== 1) throw invalidArgument(`${name}[${last}]`, '1', positions[last]);
  const bad = positions.findIndex((position, i) => position <= positions[i - 1]);
  if (bad >= 0) throw invalidArgument(`${name}[${bad}]`, `above ${positions[bad - 1]}`, positions[bad]);
  return positions;
}

function checkSamples(name: string, fields: Fields, parts: string[], check: NumberCheck): unknown {
  checkOptions(fields, ['positions', ...parts, 'degree'], name);
  const positions = checkSpan(`${name}.positions`, fields.positions);
  const degree = checkInteger(`${name}.degree`, fields.degree === undefined ? 1 : fields.degree, 1);
  const steps = positions.length - 1;
  if (degree > MAX_DEGREE || steps % degree !== 0) {
    throw invalidArgument(`${name}.degree`, `a divisor of ${steps} that is at most ${MAX_DEGREE}`, degree);
  }
  const samples: Fields = { positions };
  for (const part of parts) {
    const list = checkList(`${name}.${part}`, fields[part], check);
    checkSameLength(`${name}.${part}`, list.length, `${name}.positions`, positions.length);
    samples[part] = list;
  }
  return Object.freeze({ ...samples, degree });
}

export function checkProfile(name: string, value: unknown, check: NumberCheck): Profile {
  if (typeof value !== 'object' || value === null) return check(name, value);
  if (!('length' in value)) return checkSamples(name, value as Fields, ['values'], check) as Profile;
  const values = checkList(name, value, check);
  return checkProfile(name, { positions: linspace(0, 1, values.length), values }, check);
}

export function checkGapProfile(name: string, value: unknown, check: NumberCheck): GapProfile {
  const isComplex = typeof value === 'object' && value !== null && 're' in value;
  if (!isComplex) return checkProfile(name, value, check);
  return checkSamples(name, value as Fields, ['re', 'im'], anyNumber) as GapProfile;
}

/** The real and imaginary part. */
function partsOf(profile: GapProfile): [Profile, Profile] {
  if (typeof profile === 'number' || 'values' in profile) return [profile, 0];
  const { positions, degree, re, im } = profile;
  return [
    { positions, degree, values: re },
    { positions, degree, values: im },
  ];
}

/** The largest magnitude among the samples. */
export function peakOf(profile: GapProfile): number {
  if (typeof profile === 'number') return Math.abs(profile);
  if ('values' in profile) return Math.max(...profile.values.map(Math.abs));
  return Math.max(...profile.re.map((re, i) => Math.hypot(re, profile.im[i])));
}

/** Where the profile may bend, with both ends. */
export function kinksOf(profile: GapProfile): number[] {
  return typeof profile === 'number' ? [0, 1] : profile.positions.filter((_, i) => i % (profile.degree ?? 1) === 0);
}

export function profileFunction(profile: Profile): (position: number) => number {
  if (typeof profile === 'number') return () => profile;
  const { positions, values, degree = 1 } = profile;
  if (degree === 1) {
    const line = interpolate(positions, values, { method: 'linear', outside: 'clamp' });
    return (position) => line.at(position);
  }
  const kinks = Float64Array.from(kinksOf(profile));
  const pieces = Array.from(kinks.subarray(1), (_, k) => {
    const run = (list: readonly number[]): number[] => list.slice(k * degree, (k + 1) * degree + 1);
    return interpolate(run(positions), run(values), { method: 'polynomial', outside: 'clamp' });
  });
  return (position) => pieces[Math.max(0, Math.min(findInterval(kinks, position), pieces.length - 1))].at(position);
}

/** The complex gap along a wire, in units of `unit`. */
export function gapFunction({ gap, phase }: Wire, unit: number): (position: number) => Complex {
  const [realAt, imaginaryAt, phaseAt] = [...partsOf(gap), phase].map(profileFunction);
  const gapAt = (position: number): Complex => {
    const re = realAt(position) / unit;
    const im = imaginaryAt(position) / unit;
    const angle = phaseAt(position);
    const cos = Math.cos(angle);
    const sin = Math.sin(angle);
    return { re: re * cos - im * sin, im: re * sin + im * cos };
  };
  const uniform = typeof gap === 'number' && typeof phase === 'number' && gapAt(0);
  return uniform ? () => uniform : gapAt;
}
