"""Penalized splines and their cross-validation scores, dense and in 60 digits, with no B-spline in sight.

The best of all functions is a polynomial plus a sum of kernels centred on the points (Wahba 1990), so one
eigendecomposition gives the fit for every lambda. x is scaled to a domain of length 1.
"""
import math
import random

import mpmath as mp
from fixtures import write_fixture

mp.mp.dps = 60


def kernel(r, order, periodic):
    if periodic:
        return (-1) ** (order - 1) * mp.bernpoly(2 * order, r % 1) / mp.factorial(2 * order)
    return (-1) ** order * abs(r) ** (2 * order - 1) / (2 * mp.factorial(2 * order - 1))


def even_kernels(u, degree, order):
    """An even degree has no such kernel, so this is that of the truncated powers with a knot at every point."""
    basis = [(0, p) for p in range(order, degree + 1)] + [(knot, degree) for knot in u[1:-1]]

    def product(first, second):
        (a, p), (b, q) = sorted([first, second])
        terms = (mp.binomial(p - order, j) * (b - a) ** (p - order - j) * (1 - b) ** (j + q - order + 1) / (j + q - order + 1)
                 for j in range(p - order + 1))
        return mp.ff(p, order) * mp.ff(q, order) * sum(terms)

    values = mp.matrix([[max(x - knot, 0) ** p for knot, p in basis] for x in u])
    return values * mp.matrix([[product(a, b) for a in basis] for b in basis]) ** -1 * values.T


def smoother(u, y, w, degree, periodic):
    """A function from lambda to the weighted errors and the degrees of freedom of the residual."""
    order = degree // 2 + 1
    n, free = len(u), 1 if periodic else order
    polynomials = mp.matrix([[w[i] * u[i] ** p for p in range(free)] for i in range(n)])
    projector = mp.eye(n) - polynomials * (polynomials.T * polynomials) ** -1 * polynomials.T
    if degree % 2:
        kernels = mp.matrix([[kernel(a - b, order, periodic) for a in u] for b in u])
    else:
        kernels = even_kernels(u, degree, order)
    values, vectors = mp.eigsy(projector * mp.diag(w) * kernels * mp.diag(w) * projector)
    parts = vectors.T * projector * mp.matrix([a * b for a, b in zip(w, y)])

    def fit(lam):
        removed = [lam / (lam + value) for value in values]
        return vectors * mp.matrix([a * b for a, b in zip(removed, parts)]), sum(removed) - free

    return fit


def case(name, x, f, degree=3, noise=0.1, weigh=lambda draw: 1, domain=None, periodic=False):
    draw = random.Random(f"{name} {degree}")
    x = sorted(x(draw))
    start, end = domain or (x[0], x[-1])
    w = [weigh(draw) for _ in x]
    y = [round(f((a - start) / (end - start)) + draw.gauss(0, noise) / b, 6) for a, b in zip(x, w)]
    u = [(mp.mpf(a) - start) / (mp.mpf(end) - start) for a in x]
    fit = smoother(u, y, [mp.mpf(b) for b in w], degree, periodic)

    def score(decade):
        errors, spare = fit(mp.mpf(10) ** decade)
        return mp.norm(errors) ** 2 / spare**2

    # Every local minimum with at least a tenth of the degrees of freedom left to judge it by.
    grid = [d / 4 for d in range(24, -64, -1) if fit(mp.mpf(10) ** (d / 4))[1] > len(x) / 10]
    scores = [score(d) for d in grid]
    minima = [i for i in range(1, len(grid) - 1) if scores[i] < min(scores[i - 1], scores[i + 1])]
    low = grid[min(minima, key=lambda i: scores[i])] - 0.25
    high = low + 0.5
    for _ in range(30):
        a, b = (2 * low + high) / 3, (low + 2 * high) / 3
        low, high = (low, b) if score(a) < score(b) else (a, high)
    lam = float(f"{10**low:.6g}")
    errors, spare = fit(mp.mpf(lam))
    return {
        "name": f"{name}, degree {degree}",
        "x": x,
        "y": y,
        "options": {"degree": degree, "weights": w, "domain": [start, end], "periodic": periodic},
        "minima": len(minima),
        "lambda": lam,
        "fitted": [round(float(a - error / b), 10) for a, error, b in zip(y, errors, w)],
        "degreesOfFreedom": float(len(x) - spare),
        "noise": float(mp.norm(errors) / mp.sqrt(spare)),
    }


def scattered(draw):
    return [round(draw.random(), 4) for _ in range(30)]


def wave(u):
    return math.sin(2 * math.pi * u)


def mild(draw):
    return round(draw.uniform(0.5, 2), 2)


def ripple(height):
    return lambda u: wave(u) + height * math.sin(20 * math.pi * u)


cases = [case("weights", scattered, wave, k, weigh=mild) for k in range(1, 6)]
cases += [case("periodic", scattered, wave, k, weigh=mild, domain=(0, 1), periodic=True) for k in (1, 3, 5)]
cases += [case("nearly repeated x", lambda _: [i // 2 + i % 2 * 1e-11 for i in range(30)], wave, k) for k in (3, 5)]
cases += [
    case("repeated x", lambda _: [i // 4 for i in range(32)], wave),
    case("wide domain", scattered, lambda u: wave(3 * u), domain=(-1, 2)),
    case("timestamps", lambda draw: [1.7e12 + round(864e5 * a) for a in scattered(draw)], wave),
    case("weights over six decades", scattered, wave, weigh=lambda draw: 10 ** draw.randint(-3, 3)),
    case("two distant clusters", lambda draw: [a + 999 * (a > 0.5) for a in scattered(draw)], lambda u: wave(1000 * u)),
    case("the rough minimum is lower", lambda _: range(60), ripple(0.2), noise=0.08),
    case("the smooth minimum is lower", lambda _: range(60), ripple(0.125), noise=0.1),
]
write_fixture("fitpack", "penalized", cases)
