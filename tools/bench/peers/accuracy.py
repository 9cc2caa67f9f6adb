"""NumPy's and SciPy's answers to NIST's datasets."""
import json
import warnings
from fractions import Fraction

import numpy as np
from harness import run
from nist_models import MODELS

warnings.simplefilter("ignore")


def on_each(answer):
    """The task that joins the answers to all datasets."""
    def work():
        with open("datasets") as file:
            return np.hstack([answer(data) for data in json.load(file)])
    return lambda: work


def is_polynomial(data):
    return data["name"] != "Longley" and not data["name"].startswith("NoInt")


def design(data, number=float):
    if is_polynomial(data):
        return [[number(x) ** k for k in range(len(data["coefficients"]))] for x in data["x"]]
    return [[number(entry) for entry in ([1, *x] if isinstance(x, list) else [x])] for x in data["x"]]


def numpy_fit(data):
    """Coefficients and errors: by polyfit where it applies, and otherwise by lstsq and the pseudo-inverse."""
    if is_polynomial(data):
        coefficients, covariance = np.polyfit(data["x"], data["y"], len(data["coefficients"]) - 1, cov=True)
        return coefficients[::-1], np.sqrt(np.diag(covariance))[::-1]
    a = np.array(design(data))
    coefficients, squares, *_ = np.linalg.lstsq(a, data["y"], rcond=None)
    return coefficients, np.linalg.norm(np.linalg.pinv(a), axis=1) * np.sqrt(squares / (len(a) - a.shape[1]))


def lstsq(data):
    from scipy import linalg
    return linalg.lstsq(design(data), data["y"])[0]


def exact(data):
    """The normal equations of the same doubles, in rational arithmetic."""
    rows = np.array([[*row, Fraction(y)] for row, y in zip(design(data, Fraction), data["y"])])
    system = rows[:, :-1].T @ rows
    for k in range(len(system)):
        pivot = system[k] / system[k, k]
        system -= np.outer(system[:, k], pivot)
        system[k] = pivot
    return system[:, -1].astype(float)


def curve_fit(data, **options):
    from scipy import optimize

    def fit(start):
        try:
            return optimize.curve_fit(MODELS[data["name"]], data["x"], data["y"], np.array(start, float), **options)[0]
        except RuntimeError:
            return np.full(len(start), np.nan)
    return np.hstack([fit(start) for start in data["starts"]])


run(
    mean=on_each(lambda data: np.mean(data["x"])),
    std=on_each(lambda data: np.std(data["x"], ddof=1)),
    polyfit=on_each(lambda data: numpy_fit(data)[0]),
    errors=on_each(lambda data: numpy_fit(data)[1]),
    lstsq=on_each(lstsq),
    exact=on_each(exact),
    curve_fit=on_each(curve_fit),
    tuned=on_each(lambda data: curve_fit(data, ftol=1e-15, xtol=1e-15, gtol=1e-15, maxfev=100_000)),
)
