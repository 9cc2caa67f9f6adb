"""SciPy's and NumPy's least squares."""
import numpy as np
from harness import run


def points():
    return np.fromfile("x"), np.fromfile("y")


def line():
    from scipy.stats import linregress
    x, y = points()
    return lambda: linregress(x, y), lambda fit: [fit.intercept, fit.slope, fit.rvalue**2]


def polynomial():
    x, y = points()
    return lambda: np.polyfit(x, y, 5)[::-1]


run(line=line, polynomial=polynomial)
