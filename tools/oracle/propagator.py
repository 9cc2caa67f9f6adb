"""Every quantity of the spin-resolved propagator in 80 digits, with derivatives taken by differences."""
import random

import mpmath as mp

from fixtures import write_fixture

mp.mp.dps = 80
STEP = mp.mpf(10) ** -25
random.seed(1)


def blocks(a, b, c, d):
    return mp.matrix([[(a, b, c, d)[i // 2 * 2 + j // 2][i % 2, j % 2] for j in range(4)] for i in range(4)])


ONE, ZERO = mp.eye(2), mp.zeros(2)
PAULI = [ONE] + [mp.matrix(m) for m in ([[0, 1], [1, 0]], [[0, -1j], [1j, 0]], [[1, 0], [0, -1]])]
RHO = [blocks(s, ZERO, ZERO, sign * s.conjugate()) for sign in (1, -1) for s in PAULI]
TAU = RHO[4]


def trace(x):
    return sum(x[i, i] for i in range(x.rows))


def component(n, x):
    return trace(RHO[n] * x) / 4


def commutator(a, b):
    return a * b - b * a


def bar(x):
    return -TAU * x.H * TAU


def slope(f):
    return lambda z: (f(z + STEP) - f(z - STEP)) / (2 * STEP)


def kinetic(term):
    columns = [term(rho) for rho in RHO]
    return mp.matrix([[component(m, column) for column in columns] for m in range(8)])


def stored(x):
    if isinstance(x, list):
        return [float(mp.re(v)) for v in x]
    parts = {name: [float(part(v)) for v in x] for name, part in (("re", mp.re), ("im", mp.im))}
    return {"rows": x.rows, "cols": x.cols, **parts}


def draw(size, scale=1):
    number = lambda: round(random.uniform(-1, 1), 2) * scale
    return mp.matrix([[mp.mpc(number(), number()) for _ in range(size)] for _ in range(size)])


def riccati_case(name, size, steepness):
    scales = {"g": size, "gt": size, "dg": steepness, "dgt": steepness, "d2g": steepness**2, "d2gt": steepness**2}
    p = {key: draw(2, scale) for key, scale in scales.items()}
    h, dh = ([round(random.uniform(-1, 1), 2) * scale for _ in range(8)] for scale in (1, steepness))
    gauge, s = draw(4, steepness), draw(4)

    def G(z):
        g, gt = (p[k] + z * p["d" + k] + z * z / 2 * p["d2" + k] for k in ("g", "gt"))
        n, nt = (ONE - g * gt) ** -1, (ONE - gt * g) ** -1
        return blocks(2 * n - ONE, 2 * n * g, -2 * nt * gt, ONE - 2 * nt)

    A = lambda z: bar(G(z))
    H = lambda z: sum(((h[n] + z * dh[n]) * RHO[n] for n in range(8)), mp.zeros(4))
    K = lambda z: G(z) * H(z) - H(z) * A(z)
    M = lambda z: kinetic(lambda rho, g=G(z), a=A(z): rho - g * rho * a)
    Q = lambda z: kinetic(lambda rho, r=G(z) * slope(G)(z), a=A(z) * slope(A)(z): r * rho - rho * a)
    g, a, f, k = G(0), A(0), H(0), K(0)
    keldysh = lambda rho: g * rho - rho * a

    def gradients(field):
        dg, df = (slope(x)(0) - 1j * commutator(field, x(0)) for x in (G, H))
        current = lambda x: [component(n ^ 4, x) / 2 for n in range(8)]
        return {
            "retardedGradient": dg,
            "advancedGradient": bar(dg),
            "distributionGradient": df,
            "keldyshGradient": dg * f + g * df - df * a - f * bar(dg),
            "supercurrent": current(g * dg * f - f * a * bar(dg)),
            "lossyCurrent": current(df - g * df * a),
        }

    plain = {
        **gradients(mp.zeros(4)),
        "retarded": g,
        "advanced": a,
        "distribution": f,
        "keldysh": k,
        "retardedLaplacian": slope(slope(G))(0),
        "advancedLaplacian": slope(slope(A))(0),
        "accumulation": [-component(n, k) / 2 for n in range(8)],
        "correlation": mp.matrix([(k[0, 3] - k[1, 2] + mp.conj(k[2, 1] - k[3, 0])) / 8]),
        "density": [trace(x * y) / 2 for y in (g[:2, :2], -g[2:, 2:].conjugate()) for x in PAULI],
        "dissipation": M(0),
        "dissipationGradient": slope(M)(0),
        "condensate": Q(0),
        "condensateGradient": slope(Q)(0),
    }
    scattered = {
        "selfEnergy1": kinetic(lambda rho: 1j * commutator(s, keldysh(rho))),
        "selfEnergy2": kinetic(lambda rho: 1j * commutator(s, g * s * keldysh(rho) + keldysh(rho) * s * a)),
    }
    group = lambda args, values: {"args": [*map(stored, args)], "values": {k: stored(v) for k, v in values.items()}}
    return {
        "name": name,
        "parameters": {key: stored(value) for key, value in {**p, "h": h, "dh": dh}.items()},
        "groups": [group([], plain), group([gauge], gradients(gauge)), group([s], scattered)],
    }


def bcs_case(energy, gap):
    """From the angle θ = artanh(|Δ| / ε), just above the real axis."""
    theta = mp.atanh(abs(mp.mpc(gap)) / (mp.mpc(energy) + mp.mpc(0, 1e-60)))
    phase, pair = mp.sign(mp.mpc(gap)), mp.sinh(theta) * 1j * PAULI[2]
    g = blocks(mp.cosh(theta) * ONE, phase * pair, pair / phase, -mp.cosh(theta) * ONE)
    number = lambda z: {"re": complex(z).real, "im": complex(z).imag}
    return {"energy": number(energy), "gap": number(gap), "retarded": stored(g)}


STATES = [("weak", 1e-6, 1), ("ordinary", 0.5, 1), ("steep, and outside the unit circle", 3, 1e4)]
write_fixture("usadel", "propagator-riccati", [riccati_case(*state) for state in STATES])
ENERGIES = [0.5, 1 - 2**-53, 1 + 2**-52, 1 + 1e-30j, 1 - 1e-9 + 1e-12j, 3 + 2j, 1e12]
CASES = [(complex(sign * e.real, e.imag), 1) for e in ENERGIES for sign in (1, -1)]
CASES += [(0, -1j), (40j, 3 - 4j), (-4.999999, -3 + 4j), (1e-200, 2)]
write_fixture("usadel", "propagator-bcs", [bcs_case(*case) for case in CASES])
