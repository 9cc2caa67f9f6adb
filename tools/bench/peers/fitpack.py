"""FITPACK's smoothing spline, and SciPy's cross-validated one."""
import numpy as np
from harness import run
from scipy.interpolate import make_smoothing_spline, splev, splrep


def smooth():
    x, y, q, (s,) = (np.fromfile(name) for name in "xyqs")
    return lambda: splrep(x, y, s=s), lambda tck: np.concatenate([tck[0], splev(q, tck)])


def automatic():
    x, y, q = (np.fromfile(name) for name in "xyq")
    return lambda: make_smoothing_spline(x, y), lambda spline: spline(q)


def evaluate():
    t, c, q = (np.fromfile(name) for name in "tcq")
    return lambda: splev(q, (t, c, 3))


run(smooth=smooth, automatic=automatic, evaluate=evaluate)
