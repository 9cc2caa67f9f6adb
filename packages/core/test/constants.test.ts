import { expect, test } from 'vitest';
import * as constants from '../src/constants';
import mpmath from './fixtures/constants.json';

const { codata, codataNames } = constants;

test.each(mpmath)('%s is the nearest double', (name, value) => {
  expect(constants[name]).toBe(value);
});

test('every CODATA constant has a value, an uncertainty and a unit', () => {
  expect(codataNames()).toHaveLength(355);
  expect(codata('electron mass')).toEqual({ value: 9.1093837139e-31, uncertainty: 2.8e-40, unit: 'kg' });
  expect(codata('electron g factor').value).toBe(-2.00231930436092);
  for (const { value, uncertainty } of codataNames().map(codata))
    expect(uncertainty).toBeLessThan(Math.abs(value) / 50);
});

test('exact constants carry full precision', () => {
  const { PLANCK, ELEMENTARY_CHARGE, REDUCED_PLANCK } = constants;
  expect(REDUCED_PLANCK).toBeNear(PLANCK / (2 * Math.PI), 2 * Number.EPSILON);
  expect(codata('von Klitzing constant').value).toBeNear(PLANCK / ELEMENTARY_CHARGE ** 2, 2 * Number.EPSILON);
  expect(codata('von Klitzing constant').uncertainty).toBe(0);
});

test('an unknown name gets suggestions', () => {
  expect(() => codata('boltzmann')).toFailWith('invalid-input', /try 'Boltzmann constant'/);
  expect(() => codata('constructor')).toFailWith('invalid-input', /codataNames/);
});
