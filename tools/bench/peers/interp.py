"""SciPy's natural cubic spline."""
import numpy as np
from harness import run
from scipy.interpolate import CubicSpline


def build():
    x, y, q = (np.fromfile(name) for name in "xyq")
    return lambda: CubicSpline(x, y, bc_type="natural")(q)


def evaluate():
    x, y, q = (np.fromfile(name) for name in "xyq")
    spline = CubicSpline(x, y, bc_type="natural")
    return lambda: spline(q)


run(build=build, evaluate=evaluate)
