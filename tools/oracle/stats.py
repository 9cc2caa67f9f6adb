"""Linear fits and Student's t from mpmath, quantiles from NumPy, and bounded nonlinear fits from SciPy."""
import mpmath
import numpy as np
from mpmath import mp, mpf
from scipy import optimize, stats

from fixtures import write_fixture

mp.dps = 250
RANDOM = np.random.default_rng(5)
TIMESTAMP = 1.7e12


def critical_value(level, freedom):
    with mp.workdps(60):
        if freedom is None:
            return mpmath.sqrt(2) * mpmath.erfinv(level)
        density = lambda t: (1 + t * t / freedom) ** (-mpf(freedom + 1) / 2)
        whole = mpmath.sqrt(freedom) * mpmath.beta(mpf(freedom) / 2, 0.5) / 2
        excess = lambda t: mpmath.quad(density, [t, 2 * t, 10 * t, mpmath.inf]) / whole / (1 - mpf(level)) - 1
        guess = mpf(stats.t.isf((1 - level) / 2, freedom))
        return mpmath.findroot(excess, (guess, guess * (1 + 1e-9)), tol=1e-45)


def exact_fit(rows, y, sigma):
    """The normal equations, at a precision where they lose nothing."""
    weights = [1 / mpf(s) for s in sigma or [1] * len(y)]
    a = mpmath.matrix([[w * entry for entry in row] for w, row in zip(weights, rows)])
    inverse = (a.T * a) ** -1
    coefficients = inverse * (a.T * mpmath.matrix([w * value for w, value in zip(weights, y)]))
    residuals = mpmath.matrix(y) - mpmath.matrix(rows) * coefficients
    chi_squared = sum((w * r) ** 2 for w, r in zip(weights, residuals))
    centre = sum(w * w * value for w, value in zip(weights, y)) / sum(w * w for w in weights)
    covariance = inverse if sigma else inverse * chi_squared / (a.rows - a.cols)
    return {
        "y": y, **({"sigma": sigma} if sigma else {}), "coefficients": [float(c) for c in coefficients],
        "covariance": [float(c) for c in covariance], "residuals": [float(r) for r in residuals],
        "chiSquared": float(chi_squared),
        "rSquared": float(1 - chi_squared / sum((w * (value - centre)) ** 2 for w, value in zip(weights, y))),
    }


def observations(clean, is_weighted):
    sigma = np.round(10 ** RANDOM.uniform(-2, 0, len(clean)), 3)
    return np.round(clean + sigma * RANDOM.normal(size=len(clean)), 3).tolist(), sigma.tolist() if is_weighted else None


def linear_fits():
    for degree, origin, width, count in [
        (0, 0, 1, 5), (1, -3, 9, 12), (1, TIMESTAMP, 50, 12), (1, -TIMESTAMP, 1e9, 12), (3, TIMESTAMP, 1e5, 16),
        (6, 2000, 25, 20), (12, 0, 1, 30),
    ]:
        for is_weighted in (False, True):
            along = np.round(RANDOM.uniform(size=count), 4)
            x = (origin + width * along).tolist()
            rows = [[mpf(v) ** k for k in range(degree + 1)] for v in x]
            yield {"degree": degree, "x": x, **exact_fit(rows, *observations(np.sin(4 * along), is_weighted))}
    for is_weighted in (False, True):
        t = np.round(RANDOM.uniform(size=15), 3)
        rows = np.column_stack([t * 1e-9, np.ones(15), TIMESTAMP + 1e6 * t**2, t + 1e-4 * np.cos(9 * t)]).tolist()
        yield {"rows": rows, **exact_fit(rows, *observations(t, is_weighted))}


def bounded_fits():
    """Bounds that are drawn at random, so that some are active and some are not."""
    x = np.linspace(0, 10, 21)
    model = lambda x, height, centre, width, floor: height * np.exp(-(((x - centre) / width) ** 2)) + floor
    truth = np.array([5, 4, 1.5, 1])
    for k in range(12):
        y, sigma = observations(model(x, *truth), k % 2)
        lower = np.round(truth * RANDOM.uniform(0.7, 1.1, 4), 2)
        upper = np.round(lower + truth * RANDOM.uniform(0.1, 0.4, 4), 2)
        best, covariance = optimize.curve_fit(
            model, x, y, (lower + upper) / 2, sigma, absolute_sigma=bool(sigma), bounds=(lower, upper), jac="3-point",
            xtol=1e-15, ftol=1e-15, gtol=1e-15,
        )
        yield {
            "x": x.tolist(), "y": y, **({"sigma": sigma} if sigma else {}), "lower": lower.tolist(),
            "upper": upper.tolist(), "coefficients": best.tolist(), "covariance": covariance.ravel().tolist(),
        }


def quantiles():
    shares = [0, 0.001, 0.1, 0.25, 1 / 3, 0.5, 0.75, 0.9, 0.999, 1]
    for count in (1, 2, 3, 10, 31):
        x = np.round(RANDOM.normal(size=count), 1)
        yield {"x": x.tolist(), "p": shares, "values": np.quantile(x, shares).tolist()}


LEVELS = [1e-6, 0.3, 0.6827, 0.95, 0.999, 1 - 1e-12]
write_fixture("stats", "student-t", [
    {"freedom": freedom, "levels": LEVELS, "values": [float(critical_value(level, freedom)) for level in LEVELS]}
    for freedom in (1, 2, 3, 7, 38, 59, 61, 1000, 10**8, None)
])
write_fixture("stats", "linear", linear_fits())
write_fixture("stats", "bounded", bounded_fits())
write_fixture("stats", "quantiles", quantiles())
