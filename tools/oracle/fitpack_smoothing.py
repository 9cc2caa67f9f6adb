"""Restricted likelihood, correlated noise, bands and shapes of penalized splines, by dense linear algebra.

An odd degree is written with the reproducing kernel of its penalty (Wahba 1990), so no B-spline or knot enters. The shapes
are least squares with bounds, from SciPy. x is scaled to a domain of length 1.
"""
import math

import numpy as np
from fixtures import write_fixture
from scipy import interpolate, linalg, optimize, special, stats


def kernel(u, order, periodic):
    r = u[:, None] - u
    if not periodic:
        return (-1) ** order * abs(r) ** (2 * order - 1) / (2 * math.factorial(2 * order - 1))
    numbers = special.bernoulli(2 * order)
    bernoulli = sum(math.comb(2 * order, k) * numbers[k] * (r % 1) ** (2 * order - k) for k in range(2 * order + 1))
    return (-1) ** (order - 1) * bernoulli / math.factorial(2 * order)


def draw(seed, count, correlation=0, by_distance=False):
    random = np.random.default_rng(seed)
    u = np.cumsum(random.uniform(0.2, 1.8, count))
    u = np.round((u - u[0]) / (u[-1] - u[0] + 1), 5)
    sigma = np.round(random.uniform(0.15, 0.3, count), 2)
    errors = np.linalg.cholesky(correlations(u, correlation, by_distance)) @ random.normal(size=count)
    return u, np.round(np.sin(2 * np.pi * u) + sigma * errors, 4), sigma


def correlations(u, correlation, by_distance):
    """`correlation` is that of neighbours, or by distance that at the upper median of the gaps."""
    place = u / np.sort(np.diff(u))[(len(u) - 1) // 2] if by_distance else np.arange(len(u))
    return correlation ** abs(place[:, None] - place)


def likeliest(name, seed, count, degree=3, periodic=False, correlation=None, by_distance=False):
    u, y, sigma = draw(seed, count, correlation or 0, by_distance)
    order = degree // 2 + 1
    contrasts = linalg.null_space(np.vander(u, 1 if periodic else order).T)
    signal = contrasts.T @ kernel(u, order, periodic) @ contrasts

    def covariances(decade, rho, distance):
        noise = correlations(u, rho, distance) * np.outer(sigma, sigma)
        return noise, signal / 10**decade + contrasts.T @ noise @ contrasts

    def deviance(decade, rho=0, distance=False):
        total = covariances(decade, rho, distance)[1]
        z = contrasts.T @ y
        return len(z) * math.log(z @ np.linalg.solve(total, z)) + np.linalg.slogdet(total)[1]

    decades = np.arange(4, 2 - 4 * order, -0.5)
    precise = {"method": "Nelder-Mead", "options": {"xatol": 1e-7, "fatol": 1e-11}}
    if correlation is None:
        (decade,), rho, distance = optimize.minimize(lambda p: deviance(*p), [min(decades, key=deviance)], **precise).x, 0, False
    else:
        found = []
        for distance in (False, True):
            cost = lambda p: deviance(p[0], abs(math.tanh(p[1])) if distance else math.tanh(p[1]), distance)
            best = optimize.minimize(cost, min(((d, z) for d in decades for z in (-0.5, 0.1, 0.6, 1.2)), key=cost), **precise)
            found.append((best.fun, best.x[0], abs(math.tanh(best.x[1])) if distance else math.tanh(best.x[1]), distance))
        _, decade, rho, distance = min(found)
        assert distance == by_distance

    noise, total = covariances(decade, rho, distance)
    removed = noise @ contrasts @ np.linalg.solve(total, contrasts.T)
    residuals = removed @ y
    spare = np.trace(removed)
    return {
        "name": name,
        "x": list(u),
        "y": list(y),
        "options": {"degree": degree, "sigma": list(sigma), "domain": [0, 1], "periodic": periodic, "correlated": correlation is not None},
        "lambda": 10**decade,
        "correlation": rho,
        "degreesOfFreedom": count - spare,
        "noise": math.sqrt(residuals @ np.linalg.solve(noise, residuals) / spare),
        "fitted": list(np.round(y - residuals, 8)),
        "standardErrors": list(np.round(np.sqrt(np.diag(noise - removed @ noise)), 8)),
        "t": stats.t.ppf(0.975, spare),
    }


def shaped(shape, degree, lam):
    u, y, sigma = draw(degree, 25)
    u = u / u[-1]
    knots = np.r_[[0] * degree, u, [1] * degree]
    size = len(knots) - degree - 1
    basis = interpolate.BSpline(knots, np.eye(size), degree)
    nodes, weights = np.polynomial.legendre.leggauss(4)
    widths = np.diff(u)[:, None]
    roughness = np.sqrt(widths * weights / 2).reshape(-1, 1) * basis((u[:-1, None] + widths * (nodes + 1) / 2).ravel(), degree // 2 + 1)
    # The unknowns are one or two free coefficients, and then those of the first derivative or their differences.
    slopes = np.diff(np.eye(size), axis=0) / (knots[degree + 1 : -1] - knots[1:size])[:, None]
    bounded = slopes if shape.endswith("creasing") else np.diff(slopes, axis=0)
    free = size - len(bounded)
    to_coefficients = np.linalg.inv(np.vstack([np.eye(size)[:free], bounded if shape in ("increasing", "convex") else -bounded]))
    design = np.vstack([basis(u) / sigma[:, None], math.sqrt(lam) * roughness]) @ to_coefficients
    lower = np.r_[[-np.inf] * free, np.zeros(size - free)]
    found = optimize.lsq_linear(design, np.r_[y / sigma, np.zeros(len(roughness))], (lower, np.inf), method="bvls", tol=1e-14)
    moving = np.linalg.qr(design[:, found.x > lower + 1e-9])[0]
    return {
        "x": list(u),
        "y": list(y),
        "options": {"shape": shape, "degree": degree, "sigma": list(sigma), "smoothing": {"lambda": lam}},
        "fitted": list(np.round(basis(u) @ to_coefficients @ found.x, 8)),
        "degreesOfFreedom": (moving[: len(u)] ** 2).sum(),
    }


cases = [likeliest(f"degree {k}{', periodic' * p}", k, 30, k, p) for k in (1, 3, 5) for p in (False, True)]
cases += [
    likeliest("correlated by reading", 2, 60, correlation=0.6),
    likeliest("correlated by distance", 3, 60, correlation=0.6, by_distance=True),
    likeliest("anticorrelated", 4, 60, correlation=-0.5),
    likeliest("correlated, degree 5", 2, 60, 5, correlation=0.6),
    likeliest("correlated by distance, periodic", 3, 60, periodic=True, correlation=0.6, by_distance=True),
]
write_fixture("fitpack", "likelihood", cases)
shapes = ("increasing", "decreasing", "convex", "concave")
write_fixture("fitpack", "shapes", [shaped(s, k, lam) for s in shapes for k, lam in ((1, 1), (3, 1e-3), (5, 1e-6))])
