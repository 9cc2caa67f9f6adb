import { expect, test } from 'vitest';
import { Propagator } from '../src/index';
import bulk from './fixtures/propagator-bcs.json';
import states from './fixtures/propagator-riccati.json';

const flat = (x) => (x.re === undefined ? x : [x.re, x.im].flatMap((part) => (part.length ? [...part] : part)));

test.each(states)('every quantity of a state that is $name agrees with mpmath', ({ parameters, groups }) => {
  const p = Propagator.riccati(parameters);
  for (const { args, values } of groups) {
    for (const [method, expected] of Object.entries(values)) {
      expect(flat(p[method](...args)), method).toBeNear(flat(expected), 1e-13);
    }
  }
});

test.each(bulk)('BCS at $energy with the gap $gap has full precision in any unit', ({ energy, gap, retarded }) => {
  for (const unit of [1, 2 ** -900, 2 ** 900]) {
    const [e, d] = [energy, gap].map(({ re, im }) => ({ re: re * unit, im: im * unit }));
    expect(flat(Propagator.bcs(e, d).retarded())).toBeNear(flat(retarded), 1e-15);
  }
});
