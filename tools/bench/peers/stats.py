"""SciPy's and NumPy's least squares."""
import json

import numpy as np
from harness import run
from nist_models import MODELS


def points():
    return np.fromfile("x"), np.fromfile("y")


def line():
    from scipy.stats import linregress
    x, y = points()
    return lambda: linregress(x, y), lambda fit: [fit.intercept, fit.slope, fit.rvalue**2]


def polynomial():
    x, y = points()
    return lambda: np.polyfit(x, y, 5)[::-1]


def curve():
    from scipy.optimize import curve_fit
    x, y = points()
    with open("problem") as file:
        name, start = json.load(file)
    return lambda: curve_fit(MODELS[name], x, y, start)[0]


run(line=line, polynomial=polynomial, curve=curve)
