"""Curves from GSL, SciPy and mpmath, on random data and on data with flat and straight stretches."""
import ctypes
import ctypes.util

import mpmath
import numpy as np
from scipy import interpolate as si

from fixtures import write_fixture

ctypes.CDLL(ctypes.util.find_library("gslcblas"), mode=ctypes.RTLD_GLOBAL)
gsl = ctypes.CDLL(ctypes.util.find_library("gsl"))
pointer, double = ctypes.c_void_p, ctypes.c_double
gsl.gsl_spline_alloc.restype = pointer
rng = np.random.default_rng(2)


def from_gsl(kind):
    def build(x, y):
        size = ctypes.c_size_t(len(x))
        spline = pointer(gsl.gsl_spline_alloc(pointer.in_dll(gsl, f"gsl_interp_{kind}"), size))
        gsl.gsl_spline_init(spline, pointer(x.ctypes.data), pointer(y.ctypes.data), size)

        def call(name, *points):
            function = getattr(gsl, f"gsl_spline_eval{name}")
            function.restype = double
            return function(spline, *map(double, points), None)

        return lambda q, order: [call(["", "_deriv", "_deriv2"][order], v) for v in q], lambda a, b: call("_integ", a, b)

    return build


def from_scipy(make):
    def build(x, y):
        curve = make(x, y)
        return lambda q, order: curve(q, order).tolist(), lambda a, b: float(curve.integrate(a, b))

    return build


def makima(x, y):
    """From the formula in SciPy's manual: Debian's SciPy is older than the method."""
    m = list(np.diff(y) / np.diff(x))
    for _ in range(2):
        m = [2 * m[0] - m[1], *m, 2 * m[-1] - m[-2]]
    m = np.array(m)
    w = abs(np.diff(m)) + abs(m[1:] + m[:-1]) / 2
    total = w[2:] + w[:-2]
    return si.CubicHermiteSpline(x, y, (w[2:] * m[1:-2] + w[:-2] * m[2:-1]) / np.where(total > 0, total, 1))


def catmull_rom(x, y):
    after, before = np.minimum(np.arange(len(x)) + 1, len(x) - 1), np.maximum(np.arange(len(x)) - 1, 0)
    return si.CubicHermiteSpline(x, y, (y[after] - y[before]) / (x[after] - x[before]))


def exact_polynomial(x, y):
    mpmath.mp.dps = 80
    powers = mpmath.lu_solve(mpmath.matrix([[mpmath.mpf(v) ** k for k in range(len(x))] for v in x]), y.tolist())

    def at(v, order):
        return float(sum(c * mpmath.ff(k, order) * mpmath.mpf(v) ** (k - order) for k, c in enumerate(powers) if k >= order))

    def integral(a, b):
        return float(sum(c * (mpmath.mpf(b) ** (k + 1) - mpmath.mpf(a) ** (k + 1)) / (k + 1) for k, c in enumerate(powers)))

    return lambda q, order: [at(v, order) for v in q], integral


def spline(ends):
    return from_scipy(lambda x, y: si.CubicSpline(x, y, bc_type=ends))


# Options, source, and the fewest points that the source takes.
METHODS = [
    ({"method": "linear"}, from_gsl("linear"), 2),
    ({"method": "cubic"}, from_gsl("cspline"), 3),
    ({"method": "akima"}, from_gsl("akima"), 5),
    ({"method": "akima", "boundary": "periodic"}, from_gsl("akima_periodic"), 5),
    ({"method": "steffen"}, from_gsl("steffen"), 3),
    ({"boundary": "periodic"}, spline("periodic"), 4),
    ({"boundary": "not-a-knot"}, spline("not-a-knot"), 2),
    ({"boundary": {"start": {"slope": 0.5}, "end": {"curvature": -2}}}, spline(((1, 0.5), (2, -2))), 2),
    ({"boundary": {"start": {"curvature": 3}, "end": {"slope": -1}}}, spline(((2, 3), (1, -1))), 2),
    ({"method": "pchip"}, from_scipy(si.PchipInterpolator), 2),
    ({"method": "makima"}, from_scipy(makima), 3),
    ({"method": "catmull-rom"}, from_scipy(catmull_rom), 2),
    ({"method": "polynomial"}, exact_polynomial, 2),
]
DATA = [(np.cumsum(rng.uniform(0.1, 1, n)).round(3), rng.normal(size=n).round(3)) for n in (2, 3, 4, 9)]
DATA.append((np.array([0.0, 1, 2, 4, 5, 6, 8, 9, 10, 11]), np.array([1.0, 1, 1, 5, 7, 9, 7, 6, 6, 1])))


def curve_cases():
    for options, build, fewest in METHODS:
        for x, y in DATA:
            if len(x) < fewest:
                continue
            y = np.append(y[:-1], y[0]) if options.get("boundary") == "periodic" else y
            q = (x[:-1] + 0.37 * np.diff(x)).round(5)
            values, integral = build(x, y)
            yield {
                "options": options, "x": x.tolist(), "y": y.tolist(), "q": q.tolist(),
                "derivatives": [values(q, order) for order in range(3)], "integral": integral(q[0], x[-1]),
            }


def grid_cases():
    x, y = np.cumsum(rng.uniform(0.1, 1, 5)).round(3), np.cumsum(rng.uniform(1, 9, 6)).round(3)
    z = rng.normal(size=(5, 6)).round(3)
    u, v = rng.uniform(x[0], x[-1], 8).round(4), rng.uniform(y[0], y[-1], 8).round(4)
    natural = [float(si.CubicSpline(y, si.CubicSpline(x, z, bc_type="natural")(a), bc_type="natural")(b)) for a, b in zip(u, v)]
    for options, values in [
        ({"method": "linear"}, si.RectBivariateSpline(x, y, z, kx=1, ky=1).ev(u, v).tolist()),
        ({"method": "cubic"}, natural),
        ({"boundary": "not-a-knot"}, si.RectBivariateSpline(x, y, z).ev(u, v).tolist()),
    ]:
        yield {"options": options, "x": x.tolist(), "y": y.tolist(), "z": z.tolist(), "u": u.tolist(), "v": v.tolist(), "values": values}


write_fixture("interp", "curves", curve_cases())
write_fixture("interp", "grids", grid_cases())
