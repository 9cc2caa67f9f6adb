"""Complex functions from CPython's cmath, and mathematical constants from mpmath."""
import cmath

import mpmath
from mpmath import mp, pi

from fixtures import write_fixture

mp.dps = 50
POINTS = [
    (0.3, 0.7), (-1.5, 2.5), (-0.2, -3.0), (4.0, -0.1), (1e-200, 3e-201), (1.0, 1e-9), (-1.0, 1e-180),
    (1e-9, -1.0), (25.0, 1.0), (-710.2, 1.0), (1.0, 710.2), (1.5e308, -1.2e308), (-1e200, 1e100), (5e-324, 5e-324),
]
# Both sides of every cut.
POINTS += [point for v in (-2.0, -0.5, 0.5, 2.0) for zero in (0.0, -0.0) for point in ((v, zero), (zero, v))]


def values(name):
    for point in POINTS:
        try:
            w = getattr(cmath, name)(complex(*point))
        except OverflowError:
            continue
        yield [*point, w.real, w.imag]


NAMES = "sqrt exp log sin cos tan sinh cosh tanh asin acos atan asinh acosh atanh".split()
write_fixture("core", "complex", [{"name": name, "values": list(values(name))} for name in NAMES])

CONSTANTS = {
    "PI": pi, "TWO_PI": 2 * pi, "HALF_PI": pi / 2, "QUARTER_PI": pi / 4, "SQRT_PI": mpmath.sqrt(pi),
    "TWO_OVER_SQRT_PI": 2 / mpmath.sqrt(pi), "ONE_OVER_PI": 1 / pi, "TWO_OVER_PI": 2 / pi, "LN_PI": mpmath.log(pi),
    "LN_2": mpmath.log(2), "E": mpmath.e, "LOG2_E": 1 / mpmath.log(2), "LOG10_E": 1 / mpmath.log(10),
    "EULER_GAMMA": mpmath.euler,
}
write_fixture("core", "constants", [[name, float(value)] for name, value in CONSTANTS.items()])
