"""FITPACK's surfaces, and Qhull's triangles."""
import numpy as np
from harness import run
from scipy.interpolate import LinearNDInterpolator, RectBivariateSpline, SmoothBivariateSpline


def grid():
    x, z, q, (s,) = (np.fromfile(name) for name in "xzqs")
    z = z.reshape(len(x), len(x))
    return lambda: RectBivariateSpline(x, x, z, s=s), lambda fit: fit(q, q)


def scattered():
    x, y, z, q, (s,) = (np.fromfile(name) for name in "xyzqs")
    return lambda: SmoothBivariateSpline(x, y, z, s=s), lambda fit: fit(q, q)


def triangles():
    x, y, z, q = (np.fromfile(name) for name in "xyzq")
    return lambda: LinearNDInterpolator((x, y), z, fill_value=0)(q[:, None], q)


run(grid=grid, scattered=scattered, triangles=triangles)
