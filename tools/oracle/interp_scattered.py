"""Scattered interpolation from SciPy: Qhull's triangles, a k-d tree and radial basis functions."""
import numpy as np
from scipy.interpolate import LinearNDInterpolator, NearestNDInterpolator, RBFInterpolator

from fixtures import write_fixture

random = np.random.default_rng(1)
points = np.round(random.random((60, 2)), 5)
queries = np.round(0.2 + 0.6 * random.random((25, 2)), 5)
z = np.round(np.sin(4 * points[:, 0]) * np.exp(points[:, 1]), 5)
case = {
    "x": points[:, 0], "y": points[:, 1], "z": z, "u": queries[:, 0], "v": queries[:, 1],
    "linear": LinearNDInterpolator(points, z)(queries),
    "rescaled": LinearNDInterpolator(points, z, rescale=True)(queries),
    "nearest": NearestNDInterpolator(points, z)(queries),
    "thin-plate": RBFInterpolator(points, z, kernel="thin_plate_spline")(queries),
}
write_fixture("interp", "scattered", [{name: values.tolist() for name, values in case.items()}])
