"""The knots of RectBivariateSpline on 200 seeded grids, and dense penalized surfaces from SciPy's B-splines.

packages/fitpack/test/surface-problems.ts makes the same grids from their seeds.
"""
import warnings

import numpy as np
from scipy.interpolate import BSpline, LSQBivariateSpline, RectBivariateSpline

from fixtures import write_fixture


def generator(seed):
    state = seed * 7919 + 1

    def random():
        nonlocal state
        state = state * 48271 % 2147483647
        return state / 2147483647

    return random


def grid(seed):
    random = generator(seed)
    random()
    x, y = (np.cumsum([0.2 + random() for _ in range(8 + int(40 * random()))]) for _ in range(2))
    degree = [1 + int(5 * random()) for _ in range(2)]
    a, b, noise = 1 + 9 * random(), 1 + 9 * random(), 0.01 + 0.2 * random()
    z = np.array([[np.sin(a * u / x[-1]) * np.cos(b * v / y[-1] + u / x[-1]) + noise * (random() - 0.5) for v in y] for u in x])
    return x, y, z, degree, z.size * noise**2 / 12 * (0.6 + random())


def regrid(seed):
    x, y, z, degree, s = grid(seed)
    fit = RectBivariateSpline(x, y, z, kx=degree[0], ky=degree[1], s=s)
    cuts = [np.searchsorted(axis, t[k + 1 : -k - 1]).tolist() for axis, t, k in zip((x, y), fit.get_knots(), degree)]
    return {"seed": seed, "cuts": cuts, "value": float(fit.ev(0.4 * x[-1], 0.6 * y[-1]))}


def basis(knots, x):
    """The cubic B-splines at x, their roughness by Gauss's rule, and their areas, on a domain of length 1."""
    t = np.r_[[x.min()] * 4, knots, [x.max()] * 4]
    splines, length = BSpline(t, np.eye(len(t) - 4), 3), np.ptp(x)
    nodes, weights = np.polynomial.legendre.leggauss(3)
    half = np.diff(t[3:-3])[:, None] / 2
    places, weights = (t[3:-4, None] + half * (1 + nodes)).ravel(), (half * weights).ravel() / length
    second = splines(places, 2) * length**2
    return splines(x), second.T @ (weights[:, None] * second), weights @ splines(places)


def penalized(design, penalty, z):
    hat = np.linalg.solve(design.T @ design + penalty, design.T)
    return {"coefficients": (hat @ z).tolist(), "degreesOfFreedom": float(np.trace(hat @ design))}


def dense():
    random = np.random.default_rng(2)
    lambdas = [2e-3, 5e-5]
    x, y = (np.round(np.cumsum(0.2 + random.random(n)), 3) for n in (9, 7))
    z = np.round(random.random((9, 7)), 3)
    (bx, px, _), (by, py, _) = basis(x[2:-2], x), basis(y[2:-2], y)
    penalty = lambdas[0] * np.kron(px, by.T @ by / 7) + lambdas[1] * np.kron(bx.T @ bx / 9, py)
    gaps = [0, 17, 18, 24, 25, 40]
    kept = np.delete(np.arange(63), gaps)
    on_grid = {"x": x.tolist(), "y": y.tolist(), "z": z.tolist(), "lambda": lambdas, "gaps": gaps}
    on_grid |= penalized(np.kron(bx, by), penalty, z.ravel())
    on_grid["withGaps"] = penalized(np.kron(bx, by)[kept], penalty, z.ravel()[kept])["coefficients"]

    x, y, z, w = np.round(random.random((4, 120)), 3) + [[0], [0], [0], [0.5]]
    knots = [[0.3, 0.6], [0.5]]
    (bx, px, ax), (by, py, ay) = basis(knots[0], x), basis(knots[1], y)
    design = w[:, None] * (bx[:, :, None] * by[:, None, :]).reshape(120, -1)
    penalty = lambdas[0] * np.kron(px, np.diag(ay)) + lambdas[1] * np.kron(np.diag(ax), py)
    scattered = {"x": x.tolist(), "y": y.tolist(), "z": z.tolist(), "weights": w.tolist(), "lambda": lambdas, "knots": knots}
    scattered |= penalized(design, penalty, w * z)
    fit = LSQBivariateSpline(x, y, z, *knots, w=w, bbox=[x.min(), x.max(), y.min(), y.max()])
    scattered["leastSquares"] = {"coefficients": fit.get_coeffs().tolist(), "residual": float(fit.get_residual())}
    return [on_grid, scattered]


warnings.simplefilter("ignore")
write_fixture("fitpack", "regrid", [regrid(seed) for seed in range(200)])
write_fixture("fitpack", "surfaces", dense())
