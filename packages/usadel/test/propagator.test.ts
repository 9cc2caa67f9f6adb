import { complexMatrix, matrix } from '@num/core';
import { add, adjoint, blockDiagonal, identity, multiply, scale, subtract, trace } from '@num/linalg';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { nambuMatrix, Propagator, pauliMatrix } from '../src/index';

const I = { re: 0, im: 1 };
const flat = (m) => [...m.re, ...m.im];
const product = (...factors) => factors.reduce((a, b) => multiply(a, b));
const conjugate = (m) => ({ ...m, im: m.im.map((x) => -x) });
const zeros = (length) => new Array(length).fill(0);

const numbers = (length, size = 1) =>
  fc.array(
    fc.noBias(fc.integer({ min: -1000, max: 1000 })).map((k) => (k * size) / 1000),
    { minLength: length, maxLength: length },
  );
const square = (n, size = 1) =>
  fc.record({ rows: fc.constant(n), cols: fc.constant(n), re: numbers(n * n, size), im: numbers(n * n, size) });
const parameters = fc.record({
  ...{ g: square(2, 0.3), gt: square(2, 0.3), dg: square(2), dgt: square(2), d2g: square(2), d2gt: square(2) },
  ...{ h: numbers(8), dh: numbers(8), d2h: numbers(8) },
});
const forStates = (check, ...others) =>
  fc.assert(fc.property(parameters, ...others, (state, ...rest) => void check(Propagator.riccati(state), ...rest)));

/** The state a distance z further on, by its Taylor series. */
function moved(p, z) {
  const state = p.parameters();
  for (const key of ['g', 'gt', 'h']) {
    const [value, slope, curvature] = [state[key], state[`d${key}`], state[`d2${key}`]];
    state[key] = add(value, add(scale(slope, z), scale(curvature, (z * z) / 2)));
    state[`d${key}`] = add(slope, scale(curvature, z));
  }
  return Propagator.riccati(state);
}

describe('the bases', () => {
  test('the Pauli matrices multiply as σ₁σ₂ = iσ₃', () => {
    expect(flat(multiply(pauliMatrix(1), pauliMatrix(2)))).toBeNear(flat(scale(pauliMatrix(3), I)), 0);
    expect(pauliMatrix(3).re).toBeNear([1, 0, 0, -1], 0);
  });

  test('the Nambu matrices are diag(σ, ±σ*), and orthogonal', () => {
    for (let n = 0; n < 8; n++) {
      const sigma = pauliMatrix(n % 4);
      expect(flat(nambuMatrix(n))).toBeNear(flat(blockDiagonal(sigma, scale(conjugate(sigma), n < 4 ? 1 : -1))), 0);
      for (let m = 0; m < 8; m++) {
        const { re, im } = trace(multiply(nambuMatrix(m), nambuMatrix(n)));
        expect([re, im]).toBeNear([m === n ? 4 : 0, 0], 0);
      }
    }
  });
});

describe('any state', () => {
  test('has G² = 1, in the retarded, advanced and Keldysh blocks', () => {
    forStates((p) => {
      const [r, a, k] = [p.retarded(), p.advanced(), p.keldysh()];
      for (const g of [r, a]) expect(flat(multiply(g, g))).toBeNear([...identity(4).data, ...zeros(16)], 1e-13);
      expect(flat(add(multiply(r, k), multiply(k, a)))).toBeNear(zeros(32), 1e-13, 1);
    });
  });

  test('has a gradient that anticommutes with G, in any gauge field', () => {
    forStates((p, gauge) => {
      const [g, slope] = [p.retarded(), p.retardedGradient(gauge)];
      expect(flat(add(multiply(g, slope), multiply(slope, g)))).toBeNear(zeros(32), 1e-13, 1);
    }, square(4));
  });

  test('has derivatives that agree with differences', () => {
    const pairs = ['retarded', 'advanced', 'keldysh', 'distribution', 'dissipation', 'condensate'].map((name) => [
      name,
      `${name}Gradient`,
    ]);
    pairs.push(['retardedGradient', 'retardedLaplacian'], ['advancedGradient', 'advancedLaplacian']);
    forStates((p) => {
      const [before, after] = [moved(p, -1e-6), moved(p, 1e-6)];
      for (const [name, derivative] of pairs) {
        const difference = scale(subtract(after[name](), before[name]()), 0.5e6);
        expect(flat(p[derivative]()), derivative).toBeNear(flat(difference), 1e-8);
      }
    });
  });

  test('has the currents ½ Re Qh and ½ Re Mh′, with the halves swapped', () => {
    const slots = ({ re }) => [4, 5, 6, 7, 0, 1, 2, 3].map((n) => re[n] / 2);
    forStates((p) => {
      const { h, dh } = p.parameters();
      expect(p.supercurrent()).toBeNear(slots(multiply(p.condensate(), h)), 1e-13, 1);
      expect(p.lossyCurrent()).toBeNear(slots(multiply(p.dissipation(), dh)), 1e-13, 1);
    });
  });

  test('keeps its currents when a twist in phase and spin is matched by a gauge field', () => {
    forStates((p, seed) => {
      // Under exp(iaz), γ gains the slope i(aγ + γa*), and H the slope i[A, H].
      const a = add(seed, adjoint(seed));
      const gauge = blockDiagonal(a, scale(conjugate(a), -1));
      const { g, gt, dg, dgt, h, dh } = p.parameters();
      const twist = (left, x) => scale(add(multiply(left, x), multiply(x, conjugate(left))), I);
      const turn = scale(subtract(multiply(gauge, p.distribution()), multiply(p.distribution(), gauge)), I);
      const twisted = Propagator.riccati({
        ...{ g, gt, h, dg: add(dg, twist(a, g)), dgt: subtract(dgt, twist(conjugate(a), gt)) },
        dh: dh.map((slope, n) => slope + trace(product(nambuMatrix(n), turn)).re / 4),
      });
      expect(twisted.supercurrent(gauge)).toBeNear(p.supercurrent(), 1e-13, 1);
      expect(twisted.lossyCurrent(gauge)).toBeNear(p.lossyCurrent(), 1e-13, 1);
      expect(flat(twisted.keldyshGradient(gauge))).toBeNear(flat(p.keldyshGradient()), 1e-13);
    }, square(2));
  });

  test('does not depend on the unit of length', () => {
    forStates(
      (p, unit) => {
        const state = p.parameters();
        for (const key of ['dg', 'dgt', 'dh']) state[key] = scale(state[key], unit);
        for (const key of ['d2g', 'd2gt']) state[key] = scale(state[key], unit * unit);
        const q = Propagator.riccati(state);
        expect(q.supercurrent()).toBeNear(scale(p.supercurrent(), unit), 1e-13, unit);
        expect(flat(q.condensateGradient())).toBeNear(flat(scale(p.condensateGradient(), unit * unit)), 1e-13);
      },
      fc.constantFrom(1e-100, 1e100),
    );
  });

  test('comes back from its packed form, its parameters and its JSON', () => {
    forStates((p) => {
      expect(Propagator.unpack(p.pack()).retardedGradient()).toEqual(p.retardedGradient());
      for (const copy of [Propagator.riccati(p.parameters()), Propagator.fromJSON(JSON.stringify(p))]) {
        expect(copy.toJSON()).toEqual(p.toJSON());
      }
    });
  });
});

describe('particular states', () => {
  test('the vacuum has G = 0 and M = 1, whatever its distribution, and after loading', () => {
    const p = Propagator.fromJSON(
      Propagator.vacuum()
        .withDistribution({ dh: [0, 0, 0, 0, 2, 0, 0, 0] })
        .toJSON(),
    );
    for (const m of [p.retarded(), p.retardedGradient(nambuMatrix(1)), p.retardedLaplacian(), p.keldysh()]) {
      expect(flat(m)).toEqual(zeros(32));
    }
    expect(flat(p.normalizers().nt)).toEqual(zeros(8));
    expect(p.dissipation().re).toEqual(identity(8).data);
    expect([...p.lossyCurrent()]).toEqual([1, ...zeros(7)]);
  });

  test.each([0, -3, 1e300])('without a gap, the energy %d gives the normal metal', (energy) => {
    const p = Propagator.bcs(energy, 0);
    expect(p.retarded()).toEqual(nambuMatrix(4));
    expect([...p.accumulation()]).toEqual([0, 0, 0, 0, -1, 0, 0, 0]);
  });

  test('a real energy in the gap is the retarded limit, whatever the signs of its zeros', () => {
    for (const im of [0, -0]) {
      expect(Propagator.bcs({ re: -0.5, im }, 1).pack().slice(2, 4)).toBeNear([-0.5, -Math.sqrt(0.75)], 1e-15);
      expect(Propagator.bcs({ re: im, im }, 2).pack().slice(2, 4)).toBeNear([0, -1], 1e-15);
      expect(Propagator.bcs({ re: -1.25, im }, 1).density()[0]).toBeNear(5 / 3, 1e-15);
    }
  });

  test('the BCS correlation is exp(iφ) Re sinh θ', () => {
    const { re, im } = Propagator.bcs(13, { re: 3, im: 4 }).correlation();
    expect([re, im]).toBeNear([3 / 12, 4 / 12], 1e-15);
  });

  test.each([1, 2, 3])('with a Zeeman field along axis %d, the last four densities are those at -ε', (axis) => {
    const split = (energy) => {
      const [up, down] = [0.3, -0.3].map((field) => Propagator.bcs({ re: energy + field, im: 0.01 }, 1).parameters());
      const part = (sign) => scale(add(pauliMatrix(0), scale(pauliMatrix(axis), sign)), 0.5);
      return Propagator.riccati({
        g: add(multiply(part(1), up.g), multiply(part(-1), down.g)),
        gt: add(multiply(up.gt, part(1)), multiply(down.gt, part(-1))),
      }).density();
    };
    expect(split(0.9).slice(4)).toBeNear(split(-0.9).slice(0, 4), 1e-14);
    expect(split(0.9)[axis + 4]).toBeNear(-0.894072, 1e-6);
  });

  test('N and Ñ invert 1 - γγ̃ and 1 - γ̃γ', () => {
    const [g, gt] = [
      [0, 1, 0, 0],
      [0, 0, 0.5, 0],
    ].map((data) => ({ rows: 2, cols: 2, data }));
    const { n, nt } = Propagator.riccati({ g, gt }).normalizers();
    expect([...n.re, ...nt.re]).toEqual([2, 0, 0, 1, 1, 0, 0, 2]);
  });
});

describe('stored states', () => {
  const counting = (first) =>
    complexMatrix(...[0, 1].map((k) => [0, 4].map((i) => [0, 2].map((j) => first + i + j + k))));
  const version1 = `{"format":"@num/usadel/propagator","version":1,"g":[0,0,0.5,0,-0.5,0,0,0],"gt":[0,0,-1,0,1,0,0,0],
    "dg":[1,2,3,4,5,6,7,8],"dgt":[0,0,0,0,0,0,0,0],"d2g":[0,0,0,0,0,0,0,0],"d2gt":[0,0,0,0,0,0,0,0],
    "n":[2,0,0,0,0,0,2,0],"nt":[2,0,0,0,0,0,2,0],"h":[1,0,0,0,0,0,0,0],"dh":[0,0,0,0,0,0,0,0],"d2h":[0,0,0,0,0,0,0,0]}`;

  test('are packed as γ, γ̃, γ′, γ̃′, row by row, real part first', () => {
    const p = Propagator.riccati({ g: counting(0), gt: counting(8), dg: counting(16), dgt: counting(24) });
    expect([...p.pack()]).toEqual(zeros(32).map((_, i) => i));
  });

  test('open from version 1', () => {
    const p = Propagator.fromJSON(version1);
    expect([p.density()[0], p.parameters().dg]).toEqual([3, counting(1)]);
  });

  test('keep every bit at the edge of the gap', () => {
    const p = Propagator.bcs({ re: 1, im: 1e-40 }, 1);
    expect(Propagator.fromJSON(JSON.stringify(p)).retarded()).toEqual(p.retarded());
  });

  test.each([
    [version1.slice(0, 99), /JSON/],
    [version1.replace('propagator', 'circuit'), /format must be/],
    [version1.replace('"version":1', '"version":2'), /version 2, which needs a newer/],
    [version1.replace('7,8', '7,null'), /dg\[7\]/],
    [version1.replace('"nt":[2', '"nt":[3'), /nt does not belong/],
    [version1.replace('"d2h"', '"d3h"'), /d3h/],
  ])('are refused when damaged (%#)', (text, message) => {
    expect(() => Propagator.fromJSON(text)).toFailWith('parse', message);
  });

  test('share nothing with their arguments or results', () => {
    const [g, h] = [scale(pauliMatrix(2), 0.5), new Float64Array(8).fill(1)];
    const p = Propagator.riccati({ g, gt: g, h });
    const before = JSON.stringify([p, p.retarded(), nambuMatrix(0)]);
    for (const list of [g.im, h, p.pack(), p.parameters().h, p.toJSON().g, p.retarded().re, nambuMatrix(0).re])
      list.fill(7);
    expect([...p.withDistribution({ dh: h }).parameters().h]).toEqual(new Array(8).fill(1));
    expect(JSON.stringify([p, p.retarded(), nambuMatrix(0)])).toBe(before);
  });
});

describe('a fault is named', () => {
  const [one, g] = [pauliMatrix(0), scale(pauliMatrix(1), 0.5)];
  const p = Propagator.bcs(2, 1);
  const steep = Propagator.riccati({ g, gt: g, dg: scale(one, 1e200), dgt: scale(one, 1e200) });

  test.each([
    ['singular', /edge of the gap/, () => Propagator.bcs(-5, { re: 3, im: 4 })],
    ['singular', /1 - g gt must have an inverse/, () => Propagator.riccati({ g: one, gt: one })],
    ['invalid-input', /energy.im must be at least 0/, () => Propagator.bcs({ re: 1, im: -0.1 }, 1)],
    ['invalid-input', /gap must be a finite/, () => Propagator.bcs(1, NaN)],
    ['invalid-input', /gt must be a 2 x 2/, () => Propagator.riccati({ g })],
    ['invalid-input', /"dgg"/, () => Propagator.riccati({ g, gt: g, dgg: g })],
    [
      'invalid-input',
      /dg.data\[1\]/,
      () =>
        Propagator.riccati({
          g,
          gt: g,
          dg: matrix([
            [0, NaN],
            [0, 0],
          ]),
        }),
    ],
    ['invalid-input', /h must be 8 numbers, but is an array of 2/, () => p.withDistribution({ h: [1, 0] })],
    ['invalid-input', /gauge must be a 4 x 4.*is 2 x 2/, () => p.supercurrent(one)],
    ['invalid-input', /selfEnergy must be/, () => p.selfEnergy1()],
    ['invalid-input', /no gauge field/, () => p.condensate(nambuMatrix(4))],
    ['invalid-input', /no gauge field/, () => p.retardedLaplacian(nambuMatrix(4))],
    ['invalid-input', /from 0 to 3, but is 4/, () => pauliMatrix(4)],
    ['invalid-input', /not with new/, () => new Propagator()],
    ['out-of-range', /Laplacian does not fit/, () => steep.retardedLaplacian()],
    ['parse', /packed must be 32 numbers/, () => Propagator.unpack(zeros(31))],
  ])('%s: %s', (code, message, call) => {
    expect(call).toFailWith(code, message);
  });
});
