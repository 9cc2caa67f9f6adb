"""Writes packages/stats/test/fixtures/nonlinear.json: fits by ODRPACK and MINPACK, each from the true values."""
import json
from pathlib import Path

import numpy as np
from scipy import odr, stats
from scipy.optimize import least_squares

random = np.random.default_rng(15)
MODELS = {
    "exponential": (lambda p, x: p[0] * np.exp(-p[1] * x) + p[2], [-4, 0.5, 7]),
    "power": (lambda p, x: p[0] * x ** p[1], [2, 0.6]),
    "gaussian": (lambda p, x: p[0] * np.exp(-(((x - p[1]) / p[2]) ** 2) / 2) + p[3], [3, 4, 1.2, 1]),
    "lorentzian": (lambda p, x: p[0] / (1 + ((x - p[1]) / p[2]) ** 2) + p[3], [-3, 5, 1.1, 4]),
    "logistic": (lambda p, x: p[0] + (p[1] - p[0]) / (1 + np.exp(-(x - p[2]) / p[3])), [5, 1, 4.5, 0.8]),
    "sine": (lambda p, x: p[0] * np.sin(2 * np.pi * p[1] * x + p[2]) + p[3], [2, 0.21, -1, 3]),
    "michaelis-menten": (lambda p, x: p[0] * x / (p[1] + x), [6, 1.5]),
}
QUERIES = np.array([0.5, 4.2, 11])


def jacobian(f, p, x):
    """By complex steps, which are exact to rounding."""
    return np.array([f(p + 1e-30j * unit, x).imag / 1e-30 for unit in np.eye(len(p))]).T


def case(name, f, truth):
    exact = np.linspace(1, 9, 20)
    sigma, sigma_x = np.round(random.uniform(0.05, 0.1, (2, 20)), 3)
    x = np.round(exact + sigma_x * random.normal(size=20), 3)
    y = np.round(f(truth, exact) + sigma * random.normal(size=20), 3)

    tight = {"xtol": 1e-15, "ftol": 1e-15, "gtol": 1e-15}
    p = least_squares(lambda p: f(p, x) - y, truth, lambda p: jacobian(f, p, x), method="lm", **tight).x
    freedom = len(x) - len(p)
    covariance = np.linalg.inv(jacobian(f, p, x).T @ jacobian(f, p, x)) * np.sum((f(p, x) - y) ** 2) / freedom
    gradients = jacobian(f, p, QUERIES)
    upper = f(p, QUERIES) + stats.t.ppf(0.975, freedom) * np.sqrt(np.sum(gradients @ covariance * gradients, axis=1))

    job = odr.ODR(odr.RealData(x, y, sx=sigma_x, sy=sigma), odr.Model(f), truth, sstol=1e-15, partol=1e-15, maxit=500)
    job.set_job(deriv=1)
    both = job.run()
    return {
        "name": name, "x": x, "y": y, "sigma": sigma, "sigmaX": sigma_x, "truth": truth, "queries": QUERIES,
        "plain": {"coefficients": p, "covariance": covariance.ravel(), "upper": upper},
        "orthogonal": {"coefficients": both.beta, "errors": np.sqrt(np.diag(both.cov_beta)), "chiSquared": both.sum_square},
    }


lines = [json.dumps(case(name, *model), default=np.ndarray.tolist) for name, model in MODELS.items()]
path = Path(__file__).parents[2] / "packages/stats/test/fixtures/nonlinear.json"
path.write_text("[\n" + ",\n".join(lines) + "\n]\n")
